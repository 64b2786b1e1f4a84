package org.shapeseek.cli.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.QueryFields;
import org.shapeseek.text.Decimals;
import picocli.CommandLine.Model.OptionSpec;

/** The flag of one query field. All that it knows comes from the field's declaration. */
record FieldFlag(QueryField<?> field, OptionSpec option) {
    private static final Pattern TWO_INTEGERS =
            Pattern.compile("\\[?\\s*(-?\\d+)\\s*(?:[, :]|\\.\\.)\\s*(-?\\d+)\\s*]?");

    static FieldFlag of(QueryField<?> field) {
        List<String> modes = QueryFields.modesThatTake(field);
        String help = field.help() + (modes.isEmpty() ? "" : " For " + String.join(", ", modes) + ".");
        if (field.type().syntax() == FieldType.Syntax.CHANNELS) {
            help += " After the colon: " + ChannelFlag.settings() + ".";
        }
        return of(field, help);
    }

    /** The flag of a command that has no modes. */
    static FieldFlag withoutModes(QueryField<?> field) {
        return of(field, field.help());
    }

    private static FieldFlag of(QueryField<?> field, String help) {
        OptionSpec.Builder option = OptionSpec.builder(
                        field.name().equals(QueryFields.LIMIT.name())
                                ? new String[] {"-n", field.flag()}
                                : new String[] {field.flag()})
                .paramLabel(field.placeholder())
                .description(help.replace("%", "%%"));
        switch (field.type().syntax()) {
            case SWITCH -> option.type(Boolean.class);
            case INTEGER_PAIR -> option.type(String[].class).arity("1..2").hideParamSyntax(true);
            case KEY_VALUES, CHANNELS -> option.type(String[].class).arity("1");
            default -> option.type(String.class);
        }
        return new FieldFlag(field, option.build());
    }

    /** The fields that some flags gave, for the caller to add to. */
    static Map<String, Object> fields(List<FieldFlag> flags) {
        Map<String, Object> fields = new LinkedHashMap<>();
        flags.forEach(flag -> fields.compute(flag.field.name(), (_, _) -> flag.raw()));
        LooseArguments.completeYearBesideDate(fields);
        return fields;
    }

    /** What was typed, in the form that JSON would give, or null if the flag was not used. */
    @Nullable
    Object raw() {
        Object typed = option.getValue();
        return typed == null ? null : raw(field, typed);
    }

    /** The same for any field, from what its flag would hold. */
    static Object raw(QueryField<?> field, Object typed) {
        return switch (field.type().syntax()) {
            case TEXT, SWITCH, OBJECT -> typed;
            case NUMBER -> number(field, (String) typed, "a number, such as 0.5");
            case INTEGER -> number(field, (String) typed, "an integer");
            case INTEGER_PAIR -> pair(field, String.join(" ", (String[]) typed));
            case CHANNELS -> Stream.of((String[]) typed).map(ChannelFlag::read).toList();
            case KEY_VALUES -> ReadOptions.labels(List.of((String[]) typed));
        };
    }

    private static double number(QueryField<?> field, String text, String what) {
        double value = Decimals.parse(text);
        new RawValue(field.name(), text).require(!Double.isNaN(value), what);
        return value;
    }

    private static List<Double> pair(QueryField<?> field, String text) {
        java.util.regex.Matcher ends = TWO_INTEGERS.matcher(text);
        new RawValue(field.name(), text).require(ends.matches(), "two integers, such as 1,12");
        return List.of(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
    }
}
