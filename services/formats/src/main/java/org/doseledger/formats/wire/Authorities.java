package org.doseledger.formats.wire;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.doseledger.formats.InvalidInput;
import org.jspecify.annotations.Nullable;

/** TLS that trusts an organisation's own certificate authorities. */
public final class Authorities {
    private Authorities() {}

    /**
     * Trusts the certificates of a PEM file, and no others.
     *
     * @param variable the setting that names the file
     * @throws InvalidInput when it holds none
     */
    public static SSLContext only(String variable, String file) {
        return trusting(variable, file, false);
    }

    /** The same, but Java's authorities are still trusted, so that public services can be reached too. */
    public static SSLContext besideJavas(String variable, String file) {
        return trusting(variable, file, true);
    }

    private static SSLContext trusting(String variable, String file, boolean javasToo) {
        try (InputStream pem = Files.newInputStream(Path.of(file))) {
            List<Certificate> trusted =
                    new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(pem));
            if (trusted.isEmpty()) {
                throw new IOException("No certificate");
            }
            if (javasToo) {
                trusted.addAll(List.of(((X509TrustManager) managers(null)[0]).getAcceptedIssuers()));
            }
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : trusted) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managers(store), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new InvalidInput(variable + " names " + file + ", which is not a readable PEM file of certificates.");
        }
    }

    private static TrustManager[] managers(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }
}
