package org.doseledger.decision.account;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.access.Credentials;
import org.doseledger.engine.conduct.event.Role;
import org.jspecify.annotations.Nullable;

/** Decides whether somebody is who they say, at signing in and at each signature, and logs the outcome. */
@ApplicationScoped
public class Authenticator {
    private static final Caller STRANGER = new Caller("anonymous", "Not signed in", List.of());

    private final Attempts attempts;
    private final AccountLog log;
    private final Credentials credentials;
    private final KnownBrowsers browsers;

    Authenticator(Attempts attempts, AccountLog log, Credentials credentials, KnownBrowsers browsers) {
        this.browsers = browsers;
        this.attempts = attempts;
        this.log = log;
        this.credentials = credentials;
    }

    /** Why somebody authenticates again, in which trial, and from where. */
    public record Purpose(String what, @Nullable String trial, String address) {}

    /**
     * Failures slow whoever makes them, and not the account's holder: they are counted for the browser, if the account
     * has signed in from it before, and otherwise for the network that they come from.
     *
     * @param mark what {@link KnownBrowsers} gave this browser, if it has brought anything
     */
    public Account signIn(String username, String password, String address, @Nullable BrowserSecret mark) {
        String name = AccountRow.normal(username);
        String known = mark != null && browsers.accounts(mark).contains(name) ? mark.hash() : null;
        String target = "sign-in:" + (known == null ? Attempts.network(address) : known) + " " + name;
        attempts.begin(target);
        AccountRow row = row(username);
        String hash = row == null ? null : row.passwordHash;
        boolean matches =
                known == null ? Passwords.matches(password, hash) : Passwords.matchesAheadOfStrangers(password, hash);
        if (!matches || row == null || row.disabled) {
            log.append(
                    STRANGER, "sign-in-failed", row == null ? "an unknown username" : row.username, "From " + address);
            throw new Denied("The username or the password is wrong.");
        }
        attempts.succeeded(target);
        log.append(row.account().caller(), "signed-in", row.username, "With a password, from " + address);
        return row.account();
    }

    /** The first sign-in ties the account to the provider's subject, so that a reused e-mail address inherits nothing. */
    public Account signIn(Provider.Answer answer, String address) {
        Optional<Account> account = QuarkusTransaction.requiringNew().call(() -> {
            Optional<AccountRow> row = AccountRow.<AccountRow>find("subject", answer.subject())
                    .singleResultOptional()
                    .or(() -> Optional.ofNullable(answer.username())
                            .flatMap(AccountRow::named)
                            .filter(named -> named.subject == null))
                    .filter(found -> found.passwordHash == null && !found.disabled);
            row.ifPresent(found -> found.subject = answer.subject());
            return row.map(AccountRow::account);
        });
        if (account.isEmpty()) {
            log.append(
                    STRANGER,
                    "sign-in-failed",
                    Objects.toString(answer.username(), answer.subject()),
                    "At the provider, from " + address);
            throw new Denied("Your organisation knows you, but you have no account here. Ask an administrator.");
        }
        log.append(account.get().caller(), "signed-in", account.get().username(), "At the provider, from " + address);
        return account.get();
    }

    /** Counted apart from signing in, so that a stranger's guesses cannot hold up a member who is signing. */
    public void confirm(Account account, String password, Purpose purpose) {
        if (password.isEmpty()) {
            throw new Denied("Enter your password.");
        }
        String target = "confirm:" + account.id();
        attempts.begin(target);
        conclude(
                account,
                Passwords.matchesAheadOfStrangers(password, requireNonNull(row(account.username())).passwordHash),
                "The password is wrong.",
                purpose);
        attempts.succeeded(target);
    }

    public void confirm(Account account, Provider.Answer answer, Purpose purpose) {
        boolean same = answer.subject().equals(requireNonNull(row(account.username())).subject);
        conclude(
                account,
                same && answer.fresh(),
                same
                        ? "Your organisation did not confirm that you authenticated just now."
                        : "Somebody else authenticated at your organisation.",
                purpose);
    }

    /** The holder of a token that administers every trial. */
    public Caller administratorToken(String token, String address) {
        Optional<Caller> caller =
                credentials.authenticate(token).filter(holder -> holder.holds(null, Set.of(Role.ADMIN)));
        if (caller.isEmpty()) {
            attempts.begin("setup");
            log.append(STRANGER, "sign-in-failed", "the administrator's token", "From " + address);
            throw new Denied("This is not an administrator's token.");
        }
        return caller.get();
    }

    private void conclude(Account account, boolean confirmed, String otherwise, Purpose purpose) {
        log.append(
                account.caller(),
                confirmed ? "authenticated-again" : "authenticating-again-failed",
                account.username(),
                purpose.what() + ", from " + purpose.address(),
                purpose.trial());
        if (!confirmed) {
            throw new Denied(otherwise);
        }
    }

    /** Read apart, so that no connection is held while a password is hashed. */
    private static @Nullable AccountRow row(String username) {
        return QuarkusTransaction.requiringNew()
                .call(() -> AccountRow.named(username))
                .orElse(null);
    }
}
