package org.doseledger.decision.page;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.access.Grant;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.account.BrowserSecret;
import org.doseledger.decision.api.LargeRequestPermit;
import org.doseledger.decision.ledger.Listing;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.page.past.Chronicles;
import org.doseledger.decision.page.past.Lock;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/** Who is asking for a page, and what they sent. The {@link Guard} fills it in before any page runs. */
@RequestScoped
public class Visitor {
    private static final Set<Role> ANY_ROLE = EnumSet.allOf(Role.class);

    private final Trials trials;
    private final Chronicles chronicles;
    private final LargeRequestPermit permit;
    private final Clock clock;
    private final UriInfo uri;

    private BrowserSecret secret = BrowserSecret.random();
    private boolean secretIsNew;
    private String address = "";
    private @Nullable BrowserSecret mark;
    private boolean markIsNew;
    private @Nullable String lapsedAccount;
    private @Nullable Account account;
    private @Nullable TrialView trial;
    private Map<String, List<String>> fields = Map.of();
    private Map<String, byte[]> uploads = Map.of();

    Visitor(Trials trials, Chronicles chronicles, LargeRequestPermit permit, Clock clock, UriInfo uri) {
        this.trials = trials;
        this.chronicles = chronicles;
        this.permit = permit;
        this.clock = clock;
        this.uri = uri;
    }

    /** Only a page that is read gives out a cookie. A form from another site comes without one, and must not end the session. */
    void arrive(String from, @Nullable BrowserSecret known, @Nullable Account signedIn, boolean reading) {
        address = from;
        account = signedIn;
        secret = Objects.requireNonNullElse(known, secret);
        secretIsNew = known == null && reading;
    }

    void bring(@Nullable BrowserSecret brought) {
        mark = brought;
    }

    /** What tells a browser that has signed in before from a stranger's. */
    public @Nullable BrowserSecret mark() {
        return mark;
    }

    public void markAs(BrowserSecret given) {
        mark = given;
        markIsNew = true;
    }

    Optional<BrowserSecret> newMark() {
        return Optional.ofNullable(markIsNew ? mark : null);
    }

    /** The visitor sent a form in a session of that account's that has ended. No page runs for them. */
    void lapse(String accountId) {
        lapsedAccount = accountId;
    }

    @Nullable
    String lapsedAccount() {
        return lapsedAccount;
    }

    void enter(String trialId) {
        trial = trial(trialId);
    }

    void send(Map<String, List<String>> typed, Map<String, byte[]> files) {
        fields = typed;
        uploads = files;
    }

    boolean needsCookie() {
        return secretIsNew;
    }

    public void renew(BrowserSecret session) {
        secret = session;
        secretIsNew = true;
    }

    public BrowserSecret secret() {
        return secret;
    }

    /** Where the request came from. */
    public String address() {
        return address;
    }

    public Account account() {
        return requireNonNull(account);
    }

    public Caller caller() {
        return account().caller();
    }

    /** Those held in any trial. */
    public Set<Role> roles() {
        return account().grants().stream()
                .flatMap(grant -> grant.roles().stream())
                .collect(Collectors.toSet());
    }

    public boolean administersAll() {
        return caller().holds(null, Set.of(Role.ADMIN));
    }

    /** The trials in which the visitor has a role. */
    public List<String> trialIds() {
        return trials.list(caller()).stream().map(Listing::id).toList();
    }

    /** The trial that the address names. */
    public TrialView trial() {
        return requireNonNull(trial);
    }

    public TrialView trial(String id) {
        Caller caller = caller();
        String site = caller.grants().stream()
                .filter(grant -> grant.covers(id))
                .map(Grant::site)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return new TrialView(
                trials.state(caller, id, ANY_ROLE),
                caller,
                new Actor(caller.id(), caller.name(), caller.rolesIn(id), site),
                clock.instant());
    }

    /** The whole past of the trial that the address names. It is for the page to show only what the visitor may see. */
    public Chronicle chronicle() {
        return chronicles.of(caller(), trial().id());
    }

    /** For a page that needs much time or memory, of which only a few are made at once. */
    public void takeTurn() {
        permit.take();
    }

    /** The form that was sent. */
    public Form form() {
        String key = fields.getOrDefault("key", List.of(blank().key())).get(0);
        return new Form("form", fields, secret.csrf(), key, "", null);
    }

    public Form blank() {
        return Form.blank("form", secret.csrf());
    }

    /** Empty when no file was chosen. */
    public Optional<byte[]> upload(String name) {
        return Optional.ofNullable(uploads.get(name));
    }

    /** Empty when it is absent. */
    public String query(String name) {
        return Objects.toString(uri.getQueryParameters().getFirst(name), "");
    }

    public Pager pager(int total, int size) {
        return Pager.of(uri, total, size);
    }

    /** Whether this is a live page asking for news, and already has this version. */
    public boolean hasSeen(Object version) {
        return query("seen").equals(version.toString());
    }

    public boolean asksForThePast() {
        return !query("seq").isEmpty() || !query("at").isEmpty();
    }

    /** The trial at the event {@code seq}, or at the UTC time {@code at}, that the address gives. */
    public TrialState past(Chronicle chronicle) {
        TrialState then;
        try {
            then = query("at").isEmpty()
                    ? chronicle.history().knownAt(Long.parseLong(query("seq")))
                    : chronicle
                            .history()
                            .knownAt(LocalDateTime.parse(query("at"))
                                    .toInstant(ZoneOffset.UTC)
                                    .plusMillis(999));
        } catch (NumberFormatException | DateTimeParseException e) {
            throw Html.notFound("Name the moment by an event's number, or by a time such as 2024-03-31T14:05:00.");
        }
        if (!then.isOpen()) {
            throw Html.notFound("The trial had not been opened at that moment.");
        }
        return then;
    }

    /** The lock that event {@code seq} made. */
    public Lock lock(String seq) {
        return Lock.find(chronicle(), seq).orElseThrow(() -> Html.notFound("The trial has no such data lock."));
    }

    public Frame frame(String title) {
        Entry own = recorded();
        return own == null
                ? bareFrame(title)
                : bareFrame(title).noting(Sentences.of(own.event()), Aftermath.of(trial(), chronicle(), own.seq()));
    }

    /** One that reads nothing more, for when reading has failed. */
    Frame bareFrame(String title) {
        if (account == null) {
            return new Frame(title, null, secret.csrf(), List.of(), List.of(), null, null, List.of(), null);
        }
        String path = uri.getRequestUri().getRawPath();
        List<Frame.Link> tabs = trial != null
                ? Navigation.ofTrial(path, trial)
                : path.startsWith("/admin/") && roles().contains(Role.ADMIN)
                        ? Navigation.ofAdministration(path, administersAll())
                        : List.of();
        return new Frame(
                title,
                account.name(),
                secret.csrf(),
                Navigation.menu(path, roles(), administersAll()),
                tabs,
                trial,
                null,
                List.of(),
                null);
    }

    /** The event {@code recorded}, if it is the visitor's own: the address alone can neither claim nor reveal anything. */
    private @Nullable Entry recorded() {
        String seq = query("recorded");
        if (trial == null
                || !seq.matches("[1-9]\\d{0,8}")
                || Long.parseLong(seq) > trial.state().seq()) {
            return null;
        }
        Entry entry = chronicle().entry(Long.parseLong(seq));
        return entry.actor().id().equals(caller().id()) ? entry : null;
    }
}
