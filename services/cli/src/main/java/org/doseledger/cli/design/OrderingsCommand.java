package org.doseledger.cli.design;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.TextTable;
import org.doseledger.engine.calibration.DoseGrid;
import org.doseledger.engine.calibration.PartialOrder;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Ordering;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "orderings",
        description =
                "Lists the orderings of a dose grid, or of \"less toxic than\" pairs, ready to paste into a design.")
public final class OrderingsCommand implements Runnable {
    private static final Pattern GRID = Pattern.compile("(\\d{1,6})[xX×](\\d{1,6})");
    private static final Pattern CHAIN = Pattern.compile("[\\w.-]++(?:<[\\w.-]++)++");

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PAIRS",
            description =
                    "Doses from less to more toxic, in quotes: '1<2a<3' '1<2b<3'. Put -- before them if one starts with a minus.")
    private @Nullable List<String> chains;

    @Option(names = "--grid", paramLabel = "ROWSxCOLUMNS", description = "A grid of two drugs, such as 2x3.")
    private @Nullable String grid;

    @Option(
            names = "--doses",
            split = ",",
            paramLabel = "ID",
            description = "The grid's dose ids, row by row. Default: 1, 2, 3 and so on.")
    private @Nullable List<String> doses;

    @Option(
            names = "--standard",
            description = "Give a grid's standard six orderings, even when all would fit in a design.")
    private boolean standard;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        List<List<String>> found = Arguments.orRefused(this::orderings);
        List<Ordering> orderings = found.stream()
                .map(order -> new Ordering(order, 1.0 / found.size()))
                .toList();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Arguments.printJson(out, Map.of("orderings", orderings));
            return;
        }
        out.println("orderings:");
        for (Ordering ordering : orderings) {
            String ids = ordering.doses().stream().map(id -> '"' + id + '"').collect(Collectors.joining(", "));
            out.println("  - {doses: [" + ids + "], prior: "
                    + TextTable.fixed(ordering.prior(), 8).replaceFirst("\\.?0+$", "") + "}");
        }
    }

    private List<List<String>> orderings() {
        if (grid != null && chains == null) {
            return ofGrid(grid);
        }
        if (chains == null || grid != null || doses != null || standard) {
            throw new InvalidInput("Give either pairs such as '1<2a' '1<2b', or --grid with its options.");
        }
        return new PartialOrder(chains.stream().flatMap(OrderingsCommand::pairs).toList())
                .orderings()
                .orElseThrow(() -> new InvalidInput("These pairs allow too many orderings: the limit is "
                        + Limits.ORDERINGS + ". Add pairs, or use --grid for the standard six."));
    }

    private List<List<String>> ofGrid(String size) {
        Matcher shape = GRID.matcher(size);
        if (!shape.matches()) {
            throw new InvalidInput("--grid must be rows by columns, such as 2x3, not " + Wording.quote(size) + ".");
        }
        int rows = Integer.parseInt(shape.group(1));
        int columns = Integer.parseInt(shape.group(2));
        DoseGrid cells = doses == null
                ? DoseGrid.numbered(rows, columns)
                : new DoseGrid(rows, columns, doses.stream().map(String::strip).toList());
        if (standard) {
            return cells.standardOrderings();
        }
        return cells.partialOrder().orderings().orElseGet(() -> {
            spec.commandLine()
                    .getErr()
                    .println("This grid has more orderings than the limit of " + Limits.ORDERINGS
                            + ", so these are the standard ones.");
            return cells.standardOrderings();
        });
    }

    private static Stream<PartialOrder.Pair> pairs(String argument) {
        return Stream.of(argument.replaceAll("\\s*<\\s*", "<").strip().split("[,\\s]+"))
                .flatMap(chain -> {
                    if (!CHAIN.matcher(chain).matches()) {
                        throw new InvalidInput(Wording.quote(chain) + " is not a pair of dose ids such as 1<2a.");
                    }
                    String[] ids = chain.split("<");
                    return IntStream.range(1, ids.length).mapToObj(i -> new PartialOrder.Pair(ids[i - 1], ids[i]));
                });
    }
}
