package org.doseledger.cli.terminal;

import org.doseledger.formats.sheet.SheetOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a table. */
public final class TableOptions {
    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "day-first or month-first, when no date in the table settles it.")
    private @Nullable String dateOrder;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The worksheet to read, when several have the columns.")
    private @Nullable String sheet;

    public SheetOptions value() {
        return new SheetOptions(
                dateOrder == null ? null : Arguments.choice(SheetOptions.DateOrder.class, "--date-order", dateOrder),
                sheet);
    }
}
