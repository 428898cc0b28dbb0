package org.doseledger.decision.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.RequestScoped;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.doseledger.decision.access.Caller;
import org.doseledger.formats.wire.BoundedJson;
import org.jspecify.annotations.Nullable;

/** One call to the API: who makes it, and what it may use up. */
@RequestScoped
public class Call {
    private static final int SMALL_BODY_BYTES = 16 << 10;

    private final SecurityIdentity identity;
    private final RateLimit rate;
    private final LargeRequestPermit permit;
    private @Nullable Caller caller;

    Call(SecurityIdentity identity, RateLimit rate, LargeRequestPermit permit) {
        this.identity = identity;
        this.rate = rate;
        this.permit = permit;
    }

    public Caller caller() {
        if (caller == null) {
            if (identity.getAttribute(BearerTokens.BY_TOKEN) == null) {
                throw new UnauthorizedException();
            }
            caller = (Caller) identity.getPrincipal();
            rate.admit(caller, System.nanoTime());
        }
        return caller;
    }

    /** Reads a body: never more of it than the limit, and a large one only in its turn. */
    public byte[] bytes(InputStream body) throws IOException {
        caller();
        byte[] start = body.readNBytes(SMALL_BODY_BYTES);
        if (start.length < SMALL_BODY_BYTES) {
            return start;
        }
        takeTurn();
        byte[] rest = body.readNBytes(BoundedJson.MAX_BYTES + 1 - start.length);
        if (start.length + rest.length > BoundedJson.MAX_BYTES) {
            throw BoundedJson.tooLarge(BoundedJson.MAX_BYTES);
        }
        return ByteBuffer.allocate(start.length + rest.length)
                .put(start)
                .put(rest)
                .array();
    }

    public ObjectNode json(InputStream body) throws IOException {
        return BoundedJson.read(bytes(body));
    }

    public void takeTurn() {
        permit.take();
    }
}
