package org.doseledger.decision.page.audit;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.doseledger.decision.ledger.Exports;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Pager;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.formats.bundle.Verification;
import org.jspecify.annotations.Nullable;

@PermitAll
@Path("/trials/{trial}")
public class TrailPages {
    private static final int EVENTS_A_PAGE = 100;

    private final Visitor visitor;
    private final Exports exports;

    TrailPages(Visitor visitor, Exports exports) {
        this.visitor = visitor;
        this.exports = exports;
    }

    @CheckedTemplate(basePath = "audit", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance trail(
                Frame frame, List<Filter> filters, List<Row> lines, int total, Pager pager);

        static native TemplateInstance verification(Frame frame, Verification verification);
    }

    /** One list to filter by, with every value that the trail has for it. */
    record Filter(String name, List<Option> options, String chosen, Function<Trail.Line, @Nullable String> field) {
        boolean passes(Trail.Line line) {
            return chosen.isEmpty() || chosen.equals(field.apply(line));
        }
    }

    /** A line, and where to see things as they stood on either side of the submission that it belongs to. */
    record Row(Trail.Line line, @Nullable String before, String after) {}

    @GET
    @Path("trail")
    @Page(Audience.OVERSIGHT)
    public Response trail() {
        Chronicle chronicle = visitor.chronicle();
        List<Trail.Line> trail = chronicle.trail();
        List<Filter> filters = List.of(
                filter(trail, "patient", Trail.Line::patient, Option::of),
                filter(trail, "arm", Trail.Line::arm, Option::of),
                filter(trail, "author", Trail.Line::actor, Option::of),
                filter(trail, "type", Trail.Line::type, type -> new Option(type, Display.words(type))));
        List<Trail.Line> lines = trail.stream()
                .filter(line -> filters.stream().allMatch(filter -> filter.passes(line)))
                .sorted(Comparator.comparingLong(line -> -line.seq()))
                .toList();
        Pager pager = visitor.pager(lines.size(), EVENTS_A_PAGE);
        List<Row> rows =
                pager.slice(lines).stream().map(line -> row(chronicle, line)).toList();
        return Html.page(Templates.trail(visitor.frame("Audit trail"), filters, rows, lines.size(), pager));
    }

    /** It reads the database afresh, since what is to be checked is what is stored. */
    @GET
    @Path("verification")
    @Page(Audience.OVERSIGHT)
    public Response verify() {
        visitor.takeTurn();
        return Html.page(Templates.verification(
                visitor.frame("Verification"),
                exports.verify(visitor.caller(), visitor.trial().id())));
    }

    @GET
    @Path("export")
    @Page(Audience.OVERSIGHT)
    public Response export() {
        visitor.takeTurn();
        String id = visitor.trial().id();
        return Html.download(exports.bundle(visitor.caller(), id), "application/zip", id + ".zip");
    }

    private Filter filter(
            List<Trail.Line> trail,
            String name,
            Function<Trail.Line, @Nullable String> field,
            Function<String, Option> option) {
        List<Option> options = trail.stream()
                .map(field)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .map(option)
                .toList();
        return new Filter(name, options, visitor.query(name), field);
    }

    /** An arm has no page from before the design that brought it in, so those lines lead to the whole trial. */
    private Row row(Chronicle chronicle, Trail.Line line) {

        Event cause = chronicle.entry(line.cause()).event();
        String page = visitor.trial().linkTo(cause instanceof DesignAmended ? null : line.arm()) + "?seq=";
        return new Row(line, line.cause() == 1 ? null : page + (line.cause() - 1), page + line.cause());
    }
}
