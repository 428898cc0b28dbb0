package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Replay;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Recommendation;

/** A trial that a test drives, on a clock that the test moves. */
public class Run {
    public static final LocalDate DAY_ZERO = LocalDate.of(2023, 1, 2);
    public static final Actor SITE = actor("site", Role.SITE, null);
    public static final Actor STATISTICIAN = actor("statistician", Role.STATISTICIAN, null);
    public static final Actor COMMITTEE = actor("committee", Role.COMMITTEE, null);
    public static final Actor ADMIN = actor("admin", Role.ADMIN, null);

    private static final JsonMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .build();

    private final List<List<Entry>> decisions = new ArrayList<>();
    private final Randomiser randomiser = new PermutedBlocks("a secret for tests".getBytes(StandardCharsets.UTF_8));
    private TrialState state = TrialState.empty();
    private Edition edition;
    private int day;

    public Run(TrialDesign design) {
        this(design, Edition.CURRENT);
    }

    public Run(TrialDesign design, Edition edition) {
        this.edition = edition;
        submit(STATISTICIAN, new TrialOpened(design, false));
    }

    /** From now on the current engine decides. */
    public void upgrade() {
        edition = Edition.CURRENT;
    }

    public static Actor actor(String name, Role role, String site) {
        return new Actor("token:" + name, name, Set.of(role), site);
    }

    public static LocalDate date(int day) {
        return DAY_ZERO.plusDays(day);
    }

    /** Asserts that it is refused for this cause and records nothing, and gives the message. */
    public String refused(String code, Runnable submission) {
        long before = state.seq();
        Refusal refusal = catchThrowableOfType(Refusal.class, submission::run);
        assertThat(refusal).as("a refusal with " + code).isNotNull();
        assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(code);
        assertThat(state.seq()).isEqualTo(before);
        return refusal.getMessage();
    }

    public Run on(int newDay) {
        day = newDay;
        return this;
    }

    public int day() {
        return day;
    }

    public Context context(Actor actor) {
        return new Context(actor, date(day).atTime(12, 0).toInstant(ZoneOffset.UTC), randomiser, edition);
    }

    /** The body has single quotes for double ones. */
    public Outcome submit(Actor actor, String body, Object... values) {
        try {
            return submit(actor, read(body.replace('\'', '"').formatted(values)));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public Outcome submit(Actor actor, Request request) {
        return record(Conduct.decide(state, request, context(actor)));
    }

    public Outcome record(Outcome outcome) {
        decisions.add(outcome.entries());
        state = outcome.state();
        return outcome;
    }

    public PatientEnrolled enrol(String patient) {
        return enrol(patient, "");
    }

    public PatientEnrolled enrol(String patient, String moreFields) {
        return (PatientEnrolled) submit(
                        SITE,
                        "{'type':'patient-enrolled','patient':'%s','date':'%s'" + moreFields + "}",
                        patient,
                        date(day))
                .accepted()
                .event();
    }

    /** Reports something dated today, and gives its seq. */
    public long report(String type, String patient) {
        return report(type, patient, day);
    }

    public long report(String type, String patient, int onDay) {
        return submit(SITE, "{'type':'%s','patient':'%s','date':'%s'}", type, patient, date(onDay))
                .accepted()
                .seq();
    }

    public long dlt(String patient) {
        return report("dlt-reported", patient);
    }

    public void see(String... patients) {
        Stream.of(patients).forEach(patient -> report("follow-up-recorded", patient));
    }

    public void retract(long seq) {
        submit(STATISTICIAN, "{'type':'event-retracted','seq':%d,'reason':'Entered in error'}", seq);
    }

    public void passDay() {
        submit(Actor.SYSTEM, new DayPassed(date(day)));
    }

    public Outcome amend(TrialDesign design) {
        return submit(STATISTICIAN, new DesignAmended(design, "Protocol amendment"));
    }

    /** Decides on the first arm's latest recommendation. */
    public CommitteeDecided decide(String decision, String moreFields) {
        return decide(arm().id(), decision, moreFields);
    }

    public CommitteeDecided decide(String arm, String decision, String moreFields) {
        return decide(arm, track(arm).recommendationSeq(), decision, moreFields);
    }

    public CommitteeDecided decide(String arm, long recommendation, String decision, String moreFields) {
        return (CommitteeDecided) submit(
                        COMMITTEE,
                        "{'type':'committee-decided','arm':'%s','decision':'%s','recommendation':%d,'reason':'Minuted'"
                                + moreFields + "}",
                        arm,
                        decision,
                        recommendation)
                .accepted()
                .event();
    }

    public TrialState state() {
        return state;
    }

    public ArmState arm() {
        return state.arm(state.design().arms().get(0).id()).orElseThrow();
    }

    public Track track(String arm) {
        return state.arm(arm).orElseThrow().tracks().get(0);
    }

    public Recommendation recommendation() {
        return arm().tracks().get(0).recommendation();
    }

    public double weight(String patient) {
        return recommendation().patients().stream()
                .filter(each -> each.id().equals(patient))
                .findFirst()
                .orElseThrow()
                .weight();
    }

    public List<AlertRaised> alerts(AlertRaised.Kind kind) {
        return state.alerts().stream()
                .map(Alert::event)
                .filter(alert -> alert.kind() == kind)
                .toList();
    }

    public List<Entry> entries() {
        return decisions.stream().flatMap(List::stream).toList();
    }

    /** The entries of each decision. */
    protected List<List<Entry>> decisions() {
        return decisions;
    }

    public History history() {
        return new History(entries());
    }

    /** Asserts that the entries replay to exactly what was decided. */
    public void assertReplays() {
        Replay replay = new Replay();
        decisions.forEach(decision -> assertThat(
                        replay.check(decision, decision.get(0).edition().version()))
                .isEmpty());
    }

    protected Request read(String body) throws JsonProcessingException {
        ObjectNode fields = (ObjectNode) JSON.readTree(body);
        return JSON.treeToValue(
                fields, EventTypes.requests().get(fields.remove("type").asText()));
    }
}
