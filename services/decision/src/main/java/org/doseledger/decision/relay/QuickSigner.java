package org.doseledger.decision.relay;

import java.security.KeyPair;
import java.security.interfaces.EdECPrivateKey;
import java.util.function.UnaryOperator;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Ed25519 by Bouncy Castle. It gives the same bytes as Java 17's own, which takes milliseconds for each. */
final class QuickSigner implements UnaryOperator<byte[]> {
    private final Ed25519PrivateKeyParameters key;

    QuickSigner(KeyPair keys) {
        key = new Ed25519PrivateKeyParameters(
                ((EdECPrivateKey) keys.getPrivate()).getBytes().orElseThrow());
    }

    @Override
    public byte[] apply(byte[] statement) {
        byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
        key.sign(Ed25519.Algorithm.Ed25519, null, statement, 0, statement.length, signature, 0);
        return signature;
    }
}
