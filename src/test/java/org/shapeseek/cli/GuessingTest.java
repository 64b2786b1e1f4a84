package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.QueryFields;

/** The command line, typed by someone who has not read the manual. */
class GuessingTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void fill() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("AAPL.csv"), """
                Date,Open,Close
                2015-12-30,1,50
                2015-12-31,2,30
                2016-02-29,3,40
                2016-03-01,4,20
                2016-03-31,5,25.125
                2016-12-31,6,12
                2017-01-02,7,130
                """);
        Files.writeString(data.resolve("NYSE_IBM.csv"), "Date,Close\n2016-01-04,3\n2016-01-05,1\n2016-01-06,2\n");
        Files.writeString(data.resolve("beats.txt"), "1\n3\n2\n");
        run("index " + data).ok();
    }

    private static CommandResult run(String line) {
        return CommandResult.on(folder.resolve("index"), (Object[]) line.split(" ", -1));
    }

    private static void assertSameHits(String guessed, String spelledOut) {
        String expected = run("search --format csv " + spelledOut).ok();
        assertTrue(expected.lines().count() > 1, expected);
        assertEquals(expected, run("search --format csv " + guessed).ok());
    }

    @Test
    void aMonthRunsFromItsFirstDayToItsLast() {
        assertSameHits("--contour ? --from 2016-03 --to 2016-03", "--contour ? --from 2016-03-01 --to 2016-03-31");
        assertSameHits(
                "--like AAPL/Close --like-from 2016-02 --like-to 2016-03", "--like AAPL/Close --start 2 --length 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --series ibm                    | series "ibm" fits no series' whole name; did you mean "NYSE_IBM/Close"?
            --series */close                | did you mean "AAPL/Close" or "NYSE_IBM/Close"?
            --series A* --labels kind=stock | labels leaves no series: none that fits "A*" has "kind=stock"
            --from 2020-01-01               | from 2020-01-01 leaves no series: the chosen ones end by 2017-01-02
            --series N* --to 2015-12        | to 2015-12-31 leaves no series: the chosen ones start at 2016-01-04
            --from 2016-06 --to 2016-07     | no window of this length passes the filters from 2016-06-01 to 2016-07-31
            """)
    void aFilterThatLeavesNoSeriesIsNamed(String filters, String note) {
        CommandResult result = run("search --contour ? --format json " + filters);
        assertTrue(result.ok().contains(note.replace("\"", "\\\"")), result.out());
        assertTrue(result.err().contains(note), result.err());
        assertEquals(
                1,
                result.err().lines().filter(line -> !line.contains("too short")).count(),
                result.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --like aapl --last 3                            | --like AAPL/Close --last 3
            --like nyse_ibm/close --last 2                  | --like NYSE_IBM/Close --last 2
            --contour U --series aapl                       | --contour U --series AAPL/*
            --contour U --series close                      | --contour U --series */Close
            --contour ? --series AAPL --from 2016 --to 2016 | --contour ? --series AAPL/* --from 2016-01-01 --to 2016-12-31
            --contour ? --from 2016 --to 2016-03-01         | --contour ? --from 2016-01-01 --to 2016-03-01
            --like aapl --like-from 2015 --like-to 2015     | --like AAPL/Close --start 0 --length 2
            """)
    void partsOfNamesAndBareYearsAreCompleted(String guessed, String spelledOut) {
        assertSameHits(guessed, spelledOut);
    }

    @ParameterizedTest
    @ValueSource(strings = {"series", "export"})
    void aListingCompletesAPartOfANameOrSaysWhatIsNear(String command) {
        assertEquals(run(command + " AAPL/*").ok(), run(command + " aapl").ok());
        assertTrue(run(command + " ibm").err().contains("did you mean \"NYSE_IBM/Close\"?"));
    }

    @Test
    void deleteOnlySuggests() {
        assertTrue(run("delete beats nyse_ibm").err().contains("did you mean \"NYSE_IBM/Close\"?"));
        assertTrue(run("series").ok().matches("(?s).*NYSE_IBM/Close.*beats.*"));
    }

    @Test
    void scanTakesAShapeBeforeOrAfterItsFile() {
        String file = folder.resolve("data/beats.txt").toString();
        for (List<String> words : List.of(List.of(file, "U", "D"), List.of("U", "D", file), List.of("-", "U", "D"))) {
            List<String> line = Stream.concat(Stream.of("scan"), words.stream()).toList();
            assertTrue(CommandResult.of("1\n3\n2\n", line).ok().contains("▁█▅"), line.toString());
        }
    }

    @Test
    void whatIsDoubtfulIsNotGuessed() {
        run("search --like ibm --last 2").refused("did you mean \"NYSE_IBM/Close\"?");
        run("search --like close --last 2").refused("\"AAPL/Close\" or \"NYSE_IBM/Close\"");
        assertTrue(run("search --like aapl").err().contains("--like \"AAPL/Close\" goes with --last M"));
        CommandResult numbered = run("search --contour U --to 2016");
        assertTrue(numbered.ok().contains("beats") && !numbered.ok().contains("AAPL"));
        assertTrue(numbered.err().contains("give its month too"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 3 4 -n 2       | --pattern 5,3,4 --limit 2
            -1 -3.5 2        | --pattern=[-1,-3.5,2]
            [5, 3, 4]        | --pattern 5,3,4
            C4 D5            | --pattern C4,D5
            D U1             | --contour DU
            V --duration 3-4 | --shape v --duration 3-4
            """)
    void aShapeNeedsNoFlag(String guessed, String spelledOut) {
        assertSameHits(guessed, spelledOut);
    }

    @Test
    void wordsThatAreLeftOverAreRefused() {
        run("search --pattern 5 3 1").refused("put it in quotes");
        run("search 1 2 --like aapl --last 2").refused("exactly one of");
        run("search duble botom").refused("did you mean double-bottom?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            serach 1 2            | did you mean search?
            sevre                 | did you mean serve?
            ls                    | did you mean series?
            search 1 2 --top 5    | did you mean --limit?
            search 1 2 --limti=5  | did you mean --limit?
            search 1 2 --height 5 | did you mean --min-height?
            search 1 2 --xyzzy    | see shapeseek search --help
            """)
    void anUnknownWordSuggestsWhatWasMeant(String line, String advice) {
        run(line).refused(advice);
    }

    @Test
    void theHelpStartsWithTheCommonFlagsAndListsEachOnce() {
        String help = CommandResult.of("", List.of("search", "--help")).ok();
        assertTrue(help.matches("(?s).*Common options:.*--limit.*Modes:.*correlation +What looks.*--gamma=.*"), help);
        for (QueryField<?> field : QueryFields.ALL.values()) {
            assertEquals(
                    1,
                    help.lines()
                            .filter(line -> line.matches(" {2}(-n,| {3}) " + field.flag() + "([= ].*)?"))
                            .count(),
                    field.flag());
        }
    }

    @Test
    void theChangeColumnIsEvenAndInPercentAndInCsv() {
        String search = "search ? --series AAPL/Close --from 2016 --horizon 1";
        assertEquals(
                List.of(
                        "    change  percent",
                        "     +5.13   +25.6%",
                        "    -13.13   -52.2%",
                        "   +118.00  +983.3%",
                        "too recent"),
                run(search)
                        .ok()
                        .lines()
                        .limit(5)
                        .map(line -> line.substring(line.length() - (line.endsWith("recent") ? 10 : 19)))
                        .toList());
        assertEquals(
                List.of("change,change_percent", "5.125,25.625", "-13.125,-52.238806", "118,983.333333", ","),
                run(search + " --format csv")
                        .ok()
                        .lines()
                        .map(line -> line.replaceFirst(".*,([^,]*,[^,]*)", "$1"))
                        .toList());
    }
}
