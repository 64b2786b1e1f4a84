package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.shapeseek.query.Query;
import picocli.CommandLine;

/**
 * Lists what programs may rely on, one line each: the supported Java API, the flags, the routes and their JSON fields.
 * To record a release, run {@link #main} with that release's jar on the class path in place of the main classes.
 */
public final class PublicSurface {
    private PublicSurface() {}

    public static void main(String[] arguments) throws Exception {
        list().forEach(IO::println);
    }

    public static Set<String> list() throws Exception {
        Set<String> lines = new TreeSet<>();
        addJava(lines);
        addFlags(lines);
        addRoutes(lines);
        return lines;
    }

    private static void addJava(Set<String> lines) {
        for (JavaClass found : new ClassFileImporter()
                .importPackages("org.shapeseek.engine", "org.shapeseek.query", "org.shapeseek.series")) {
            Class<?> type = found.reflect();
            if (!isSupported(type)) {
                continue;
            }
            lines.add("java " + type.getName());
            Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                    .map(Type::getTypeName)
                    .filter(parent -> !parent.equals("java.lang.Object"))
                    .forEach(parent -> lines.add("java " + type.getName() + " is a " + parent));
            Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                    .flatMap(Stream::of)
                    .filter(member -> Modifier.isPublic(member.getModifiers())
                            && !member.isSynthetic()
                            && !isInternal((AnnotatedElement) member))
                    .map(member -> member instanceof Field field
                            ? field.toGenericString()
                            : ((Executable) member).toGenericString())
                    .forEach(signature ->
                            lines.add("java " + signature.replaceAll("\\b(public|final|synchronized) ", "")));
        }
    }

    /** By simple name, since releases keep the annotation in different packages. */
    private static boolean isInternal(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Internal"));
    }

    private static boolean isSupported(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isAnnotation()
                && !isInternal(type)
                && type.getProtectionDomain()
                        .getCodeSource()
                        .equals(Query.class.getProtectionDomain().getCodeSource())
                && (type.getEnclosingClass() == null || isSupported(type.getEnclosingClass()));
    }

    private static void addFlags(Set<String> lines) throws ReflectiveOperationException {
        Method parser = Class.forName("org.shapeseek.cli.Main").getDeclaredMethod("parser", String.class);
        parser.setAccessible(true);
        addCommand(lines, (CommandLine) parser.invoke(null, ""));
    }

    private static void addCommand(Set<String> lines, CommandLine command) {
        String name = "command " + command.getCommandSpec().qualifiedName();
        lines.add(name);
        command.getCommandSpec()
                .positionalParameters()
                .forEach(argument -> lines.add(name + " argument " + argument.index()));
        command.getCommandSpec().options().forEach(option -> {
            for (String flag : option.names()) {
                lines.add(name + " " + flag + (option.arity().max() > 0 ? " VALUE" : ""));
            }
        });
        command.getSubcommands().values().forEach(subcommand -> addCommand(lines, subcommand));
    }

    /** Reads the OpenAPI description, which {@code OpenApiTest} holds against the real server. */
    private static void addRoutes(Set<String> lines) throws IOException {
        try (InputStream yaml = Query.class.getResourceAsStream("/org/shapeseek/http/openapi.yaml")) {
            JsonNode api = new YAMLMapper().readTree(yaml);
            api.get("paths")
                    .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                        String route = "route " + method.toUpperCase(Locale.ROOT) + " " + path;
                        lines.add(route);
                        for (JsonNode parameter : operation.path("parameters")) {
                            JsonNode described = parameter.has("$ref")
                                    ? api.at(parameter.get("$ref").asText().substring(1))
                                    : parameter;
                            lines.add(route + " ?" + described.get("name").asText());
                        }
                    }));
            api.at("/components/schemas")
                    .forEachEntry((name, schema) -> schema.path("properties")
                            .forEachEntry((field, _) -> lines.add("json " + name + "." + field)));
        }
    }
}
