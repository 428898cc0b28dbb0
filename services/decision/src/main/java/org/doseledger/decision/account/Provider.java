package org.doseledger.decision.account;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPRequestConfigurator;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.InvalidInput;
import org.jspecify.annotations.Nullable;

/** The organisation's OpenID Connect provider: the authorisation code flow, with PKCE, a state and a nonce. */
@Startup
@ApplicationScoped
public class Provider {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(30);
    private static final int TIMEOUT_MILLIS = 10_000;

    private final SignInConfig config;
    private final Clock clock;
    private final @Nullable SSLSocketFactory trust;

    Provider(SignInConfig config, Clock clock, Settings settings) {
        this.trust = settings.oidcTrust().map(SSLContext::getSocketFactory).orElse(null);
        this.config = config;
        this.clock = clock;
        if (config.issuer().isPresent()
                && (config.clientId().isEmpty() || config.clientSecret().isEmpty())) {
            throw new InvalidInput(
                    "DOSELEDGER_OIDC_ISSUER is set, so DOSELEDGER_OIDC_CLIENT_ID and DOSELEDGER_OIDC_CLIENT_SECRET are needed too.");
        }
    }

    /**
     * Whom the provider vouches for.
     *
     * @param subject with its issuer, since a subject is unique only there
     * @param username null when the claim is absent, or is an e-mail address that the provider has not verified
     * @param fresh whether the person authenticated after they were sent there
     * @param payload what was put aside when they left
     */
    public record Answer(String subject, @Nullable String username, boolean fresh, String payload) {}

    public boolean configured() {
        return config.issuer().isPresent();
    }

    /**
     * Where to send the browser.
     *
     * @param destination the page that will take the answer
     * @param again whether a session that the person has at the provider must not count
     */
    public URI begin(BrowserSecret browser, String destination, String payload, boolean again) {
        ProviderVisit visit = new ProviderVisit();
        visit.state = new State().getValue();
        visit.secretHash = browser.hash();
        visit.nonce = new Nonce().getValue();
        visit.verifier = new CodeVerifier().getValue();
        visit.destination = destination;
        visit.payload = payload;
        visit.beganAt = clock.instant();
        AuthenticationRequest.Builder request = new AuthenticationRequest.Builder(
                        ResponseType.CODE, new Scope("openid", "email", "profile"), client(), callback())
                .endpointURI(discover().getAuthorizationEndpointURI())
                .state(new State(visit.state))
                .nonce(new Nonce(visit.nonce))
                .codeChallenge(new CodeVerifier(visit.verifier), CodeChallengeMethod.S256);
        if (again) {
            request.prompt(new Prompt(Prompt.Type.LOGIN)).maxAge(0);
        }
        QuarkusTransaction.requiringNew().run(() -> {
            ProviderVisit.delete("beganAt < ?1", visit.beganAt.minus(PATIENCE));
            visit.persist();
        });
        return request.build().toURI();
    }

    public String destination(BrowserSecret browser, String state) {
        return QuarkusTransaction.requiringNew().call(() -> visit(browser, state).destination);
    }

    /** An answer can be taken once, by the browser that left and the page that it left for. */
    public Answer finish(BrowserSecret browser, String destination, String state, String code) {
        ProviderVisit visit = QuarkusTransaction.requiringNew().call(() -> {
            ProviderVisit found = visit(browser, state);
            if (!found.destination.equals(destination) || ProviderVisit.delete("state", state) == 0) {
                throw expired();
            }
            return found;
        });
        if (code.isBlank()) {
            throw new Denied("Your organisation did not let you through, or you cancelled.");
        }
        try {
            IDTokenClaimsSet claims = redeem(visit, code);
            boolean unverified = config.claim().equals("email") && !isEmailVerified(claims);
            boolean fresh = claims.getAuthenticationTime() != null
                    && !claims.getAuthenticationTime().toInstant().isBefore(visit.beganAt.minus(CLOCK_SKEW));
            return new Answer(
                    claims.getIssuer() + " " + claims.getSubject(),
                    unverified ? null : claims.getStringClaim(config.claim()),
                    fresh,
                    visit.payload);
        } catch (IOException | GeneralException | BadJOSEException | JOSEException e) {
            Log.warnf("The OIDC provider's answer was not accepted: %s", e.toString());
            throw new Denied("Your organisation's answer could not be checked. Try again, or tell an administrator.");
        }
    }

    private IDTokenClaimsSet redeem(ProviderVisit visit, String code)
            throws IOException, GeneralException, BadJOSEException, JOSEException {
        OIDCProviderMetadata provider = discover();
        HTTPRequest request = new TokenRequest.Builder(
                        provider.getTokenEndpointURI(),
                        new ClientSecretBasic(
                                client(), new Secret(config.clientSecret().orElseThrow())),
                        new AuthorizationCodeGrant(
                                new AuthorizationCode(code), callback(), new CodeVerifier(visit.verifier)))
                .build()
                .toHTTPRequest();
        configure(request);
        JWT token = OIDCTokenResponse.parse(request.send()).getOIDCTokens().getIDToken();
        if (token == null
                || !(token.getHeader().getAlgorithm() instanceof JWSAlgorithm algorithm)
                || !JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
            throw new BadJOSEException("There is no ID token signed with a public key");
        }
        return new IDTokenValidator(
                        provider.getIssuer(),
                        client(),
                        algorithm,
                        provider.getJWKSetURI().toURL(),
                        new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, 0, true, trust))
                .validate(token, new Nonce(visit.nonce));
    }

    /** Asked each time, so that a provider that is down stops neither the service nor local accounts. */
    private OIDCProviderMetadata discover() {
        try {
            return OIDCProviderMetadata.resolve(
                    new Issuer(config.issuer().orElseThrow()), (HTTPRequestConfigurator) this::configure);
        } catch (IOException | GeneralException e) {
            Log.warnf("The OIDC provider cannot be reached: %s", e.toString());
            throw new Denied(
                    "Your organisation's sign-in service cannot be reached. Try again, or tell an administrator.");
        }
    }

    private void configure(HTTPRequest request) {
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        request.setSSLSocketFactory(trust);
    }

    /** Entra ID sends no {@code email_verified}. Its {@code xms_edov} says that the domain's owner vouches for the address. */
    private static boolean isEmailVerified(IDTokenClaimsSet claims) {
        Object standard = claims.getClaim("email_verified");
        return Objects.equals(standard == null ? claims.getClaim("xms_edov") : standard, true);
    }

    private ProviderVisit visit(BrowserSecret browser, String state) {
        ProviderVisit visit = state.matches("[\\w-]+") ? ProviderVisit.findById(state) : null;
        if (visit == null
                || !visit.secretHash.equals(browser.hash())
                || visit.beganAt.plus(PATIENCE).isBefore(clock.instant())) {
            throw expired();
        }
        return visit;
    }

    private ClientID client() {
        if (!configured()) {
            throw new Denied("This installation has no OIDC provider.");
        }
        return new ClientID(config.clientId().orElseThrow());
    }

    private URI callback() {
        return config.publicUrl().resolve("/oidc/callback");
    }

    private static Denied expired() {
        return new Denied(
                "This answer from your organisation is too old, was already used, or is for another browser. Start again.");
    }
}
