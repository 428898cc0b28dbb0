package org.doseledger.decision.account;

import io.smallrye.config.ConfigMapping;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** How people sign in. */
@ConfigMapping(prefix = "signin")
public interface SignInConfig {
    /** Where browsers reach the service. With https, cookies go over nothing else. */
    URI publicUrl();

    // The defaults are here because an expression's default does not apply to a variable that is set and empty.
    Optional<Duration> givenIdle();

    Optional<Duration> givenLifetime();

    Optional<String> givenClaim();

    /** A session ends after so long without use. */
    default Duration idle() {
        return givenIdle().orElse(Duration.ofMinutes(30));
    }

    /** A session ends after so long, however much it is used. */
    default Duration lifetime() {
        return givenLifetime().orElse(Duration.ofHours(12));
    }

    Optional<String> issuer();

    Optional<String> clientId();

    Optional<String> clientSecret();

    /** The claim of an ID token that is matched with a username. */
    default String claim() {
        return givenClaim().orElse("email");
    }
}
