package org.doseledger.decision.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.access.Grant;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.Sites;
import org.jspecify.annotations.Nullable;

/** Makes and changes accounts. Each change is written to the access log in the same transaction. */
@ApplicationScoped
@Transactional
public class Accounts {
    private static final Pattern USERNAME = Pattern.compile("[a-z0-9][a-z0-9._@+'-]{0,253}");
    private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}]{1,100}");
    private static final int MOST_ROLES = 500;

    private final AccountLog log;

    Accounts(AccountLog log) {
        this.log = log;
    }

    public List<Account> all() {
        return AccountRow.<AccountRow>list("from AccountRow a left join fetch a.roles order by a.username").stream()
                .map(AccountRow::account)
                .toList();
    }

    public Optional<Account> find(String username) {
        return AccountRow.named(username).map(AccountRow::account);
    }

    public boolean hasAdministrator() {
        return AccountRow.count(
                        "from AccountRow a join a.roles r where r.role = ?1 and r.trial is null and not a.disabled",
                        Role.ADMIN.name())
                > 0;
    }

    public Account create(Caller by, NewAccount asked) {
        AccountRow row = new AccountRow();
        row.id = UUID.randomUUID().toString();
        row.username = AccountRow.normal(Objects.toString(asked.username(), ""));
        row.name = Objects.toString(asked.name(), "").strip();
        if (!USERNAME.matcher(row.username).matches()) {
            throw invalid("A username starts with a letter or a digit, and holds only those and . _ @ + ' -");
        }
        if (!NAME.matcher(row.name).matches()) {
            throw invalid("Give the person's name, on one line of at most 100 characters.");
        }
        row.passwordHash = asked.password() == null ? null : Passwords.hash(asked.password(), row.username);
        row.mustChangePassword =
                asked.password() != null && Objects.requireNonNullElse(asked.mustChangePassword(), true);
        // Two sendings of one form must end in a refusal, and not in a broken constraint.
        AccountRow.getEntityManager()
                .createNativeQuery("lock table account in share row exclusive mode")
                .executeUpdate();
        if (AccountRow.named(row.username).isPresent()) {
            throw Refusal.conflict("duplicate-user", "There is already a user " + row.username + ".");
        }
        row.persist();
        log.append(
                by,
                "user-created",
                row.username,
                row.name + (row.passwordHash == null ? ", who signs in at the provider" : ", with a password"));
        for (Grant grant : Objects.requireNonNullElse(asked.grants(), List.<Grant>of())) {
            add(by, row, grant);
        }
        return row.account();
    }

    public Account grant(Caller by, String username, Grant grant) {
        AccountRow row = locked(username);
        add(by, row, grant);
        return row.account();
    }

    public Account revoke(Caller by, String username, Grant grant) {
        AccountRow row = locked(username);
        for (AccountRow.HeldRole held : held(grant)) {
            if (held.grant().equals(new Grant(Set.of(Role.ADMIN), null, null))) {
                refuseOwn(by, row, "take away your own administrator's role");
            }
            if (row.roles.remove(held)) {
                log.append(by, "role-revoked", row.username, held.grant());
            }
        }
        return row.account();
    }

    /** Disabling ends the person's sessions at once. */
    public Account setDisabled(Caller by, String username, boolean disabled) {
        AccountRow row = locked(username);
        refuseOwn(by, row, "disable your own account");
        if (row.disabled != disabled) {
            row.disabled = disabled;
            SessionRow.delete("account", row.id);
            log.append(by, disabled ? "user-disabled" : "user-enabled", row.username, "");
        }
        return row.account();
    }

    /** Unties the account from the provider's subject, and ends its sessions. The next sign-in ties it anew. */
    public void unbind(Caller by, String username) {
        AccountRow row = locked(username);
        if (row.subject == null) {
            throw Refusal.conflict("not-bound", row.username + " is not tied to anybody at the provider.");
        }
        log.append(by, "user-unbound", row.username, "Was tied to " + row.subject);
        row.subject = null;
        SessionRow.delete("account", row.id);
    }

    /** It ends every session of the person's. */
    public void setPassword(Caller by, String username, String password, boolean mustChange) {
        AccountRow row = locked(username);
        if (row.passwordHash == null) {
            throw Refusal.conflict(
                    "no-password", row.username + " signs in at the provider, and has no password here.");
        }
        row.passwordHash = Passwords.hash(password, row.username);
        row.mustChangePassword = mustChange;
        SessionRow.delete("account", row.id);
        log.append(by, mustChange ? "password-reset" : "password-changed", row.username, "");
    }

    private void add(Caller by, AccountRow row, @Nullable Grant grant) {
        if (grant == null) {
            throw invalid("'grants' has an empty item.");
        }
        for (AccountRow.HeldRole held : held(grant)) {
            if (!row.roles.contains(held)) {
                refuseSecondSite(row, held);
                if (row.roles.size() >= MOST_ROLES) {
                    throw invalid("One person may hold at most " + MOST_ROLES + " roles.");
                }
                row.roles.add(held);
                log.append(by, "role-granted", row.username, held.grant());
            }
        }
    }

    /** An author has one site in a trial, which new patients are enrolled at. */
    private static void refuseSecondSite(AccountRow row, AccountRow.HeldRole added) {
        for (AccountRow.HeldRole held : row.roles) {
            boolean sameTrial = held.trial() == null
                    || added.trial() == null
                    || held.trial().equals(added.trial());
            if (sameTrial
                    && held.role().equals(added.role())
                    && !Objects.equals(held.site(), added.site())
                    && !Sites.same(held.site(), added.site())) {
                throw Refusal.conflict(
                        "second-site",
                        row.username + " already has this role: " + held.grant().describe() + ". Take it away first.");
            }
        }
    }

    private static List<AccountRow.HeldRole> held(Grant grant) {
        return grant.roles().stream()
                .sorted()
                .map(role -> new AccountRow.HeldRole(role.name(), grant.trial(), grant.site()))
                .toList();
    }

    private static void refuseOwn(Caller by, AccountRow row, String act) {
        if (by.id().equals(row.account().caller().id())) {
            throw Refusal.conflict("own-account", "You cannot " + act + ". Ask another administrator.");
        }
    }

    private static AccountRow locked(String username) {
        AccountRow row = AccountRow.named(username).orElseThrow(() -> new NotFoundException("There is no such user."));
        AccountRow.getEntityManager().refresh(row, LockModeType.PESSIMISTIC_WRITE);
        return row;
    }

    private static Refusal invalid(String message) {
        return Refusal.malformed("invalid-field", message);
    }
}
