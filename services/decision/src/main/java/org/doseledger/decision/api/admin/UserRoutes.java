package org.doseledger.decision.api.admin;

import io.quarkus.security.Authenticated;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.account.Accounts;
import org.doseledger.decision.account.NewAccount;
import org.doseledger.decision.api.Call;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.event.EventJson;
import org.jboss.resteasy.reactive.ResponseStatus;

/** The accounts of those who use the pages. An account may have roles in any trial, so its administrator has all. */
@Path("/api")
@Authenticated
final class UserRoutes {
    private final Call call;
    private final Accounts accounts;

    UserRoutes(Call call, Accounts accounts) {
        this.call = call;
        this.accounts = accounts;
    }

    @POST
    @Path("users")
    @ResponseStatus(201)
    public Account createUser(InputStream body) throws IOException {
        return accounts.create(administrator(), EventJson.bind(call.json(body), NewAccount.class));
    }

    @GET
    @Path("users")
    public Map<String, List<Account>> users() {
        administrator();
        return Map.of("users", accounts.all());
    }

    /** The person's sessions end. The account is kept, because the ledger names it. */
    @DELETE
    @Path("users/{username}")
    public void disableUser(String username) {
        accounts.setDisabled(administrator(), username, true);
    }

    @DELETE
    @Path("users/{username}/binding")
    public void unbindUser(String username) {
        accounts.unbind(administrator(), username);
    }

    private Caller administrator() {
        call.caller().require(null, Set.of(Role.ADMIN));
        return call.caller();
    }
}
