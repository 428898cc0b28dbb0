package org.doseledger.decision.ledger;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Verdict;

/** Keeps and reads verdicts. It checks no roles. */
@ApplicationScoped
public class Verdicts {
    /** A refusal may quote a letter that the database's encoding lacks. */
    private static final ObjectWriter IN_ASCII = EventJson.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

    private final Sql sql;

    Verdicts(Sql sql) {
        this.sql = sql;
    }

    /** The verdict that answers for a submission: the first that used up its id, or else the last. */
    public Optional<Verdict> of(String trial, String submission) {
        List<Verdict> all = where("submission = ? and trial = ? order by decided_at, number", submission, trial);
        return all.stream()
                .filter(verdict -> verdict.digest() != null)
                .findFirst()
                .or(() -> all.stream().reduce((earlier, later) -> later));
    }

    /** Every verdict with one of these ids, in any trial. */
    public List<Verdict> withIds(Collection<String> submissions) {
        return sql.list("""
                select v.json from unnest(?) s(id)
                cross join lateral (select json from verdict where submission = s.id offset 0) v""", Verdicts::read, (Object) submissions.toArray(String[]::new));
    }

    /** A partition's verdicts that follow number {@code after}, in order. */
    public List<Verdict> following(int partition, long after, int limit) {
        return where("partition = ? and number between ? and ? order by number", partition, after + 1, after + limit);
    }

    /** A trial's refusals, newest first. */
    public List<Verdict> refused(String trial, Instant before, int limit) {
        return newest(limit, before, "trial = ?", trial);
    }

    /** The refusals of records that proved no author, or that the service failed on, newest first. */
    public List<Verdict> unproven(Instant before, int limit) {
        return newest(limit, before, "binding = ?", false);
    }

    /** For each trial that a run of a partition's verdicts added to, the last event that they added. */
    public Map<String, Head> headsReached(int partition, long after, long last) {
        return sql.list("""
                select e.trial, e.seq, e.hash
                from (select trial, max(last_seq) seq from verdict
                      where partition = ? and number > ? and number <= ? group by trial) v
                join ledger_event e on e.trial = v.trial and e.seq = v.seq""", Ledger::headOfTrial, partition, after, last).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The JSON is the verdict. The other columns are there to be searched by. */
    void add(List<Verdict> verdicts) {
        sql.batch(
                """
                insert into verdict (partition, number, trial, submission, binding, accepted, decided_at, last_seq, json)
                values (?, ?, ?::text, ?::text, ?, ?, ?, ?::bigint, ?)""",
                verdicts,
                verdict -> Arrays.asList(
                        verdict.origin().partition(),
                        verdict.number(),
                        verdict.trial(),
                        verdict.submission(),
                        verdict.digest() != null,
                        verdict.accepted(),
                        verdict.decidedAt(),
                        verdict.events() == null ? null : verdict.events().last(),
                        write(verdict)));
    }

    /** A page ends with all the refusals of its last instant, so that the next can be asked for by that instant. */
    private List<Verdict> newest(int limit, Instant before, String condition, Object value) {
        String refusals = "not accepted and " + condition + " and decided_at < ?";
        String order = " order by decided_at desc, number desc";
        List<Verdict> page = where(refusals + order + " limit ?", value, before, limit);
        return page.size() < limit
                ? page
                : where(
                        refusals + " and decided_at >= ?" + order,
                        value,
                        before,
                        page.get(limit - 1).decidedAt());
    }

    private List<Verdict> where(String condition, Object... parameters) {
        return sql.list("select json from verdict where " + condition, Verdicts::read, parameters);
    }

    private static Verdict read(ResultSet row) throws SQLException {
        try {
            return EventJson.MAPPER.readValue(row.getString(1), Verdict.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String write(Verdict verdict) {
        try {
            return IN_ASCII.writeValueAsString(verdict);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
