package org.doseledger.validation.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.doseledger.formats.event.EventJson;

/**
 * A webhook's receiver on loopback, which is out of service until it is mended. It speaks just enough HTTP, because a
 * small Java runtime lacks the JDK's server.
 */
final class Receiver implements AutoCloseable {
    static final String HOST = "127.0.0.1";

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final List<Call> taken = new CopyOnWriteArrayList<>();
    private volatile boolean mended;

    Receiver() throws IOException {
        Thread thread = new Thread(this::serve, "webhook receiver");
        thread.setDaemon(true);
        thread.start();
    }

    String url() {
        return "http://" + HOST + ":" + server.getLocalPort() + "/alerts";
    }

    void mend() {
        mended = true;
    }

    /** The calls that it answered with success. */
    List<Call> taken() {
        return taken;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                socket.setSoTimeout(5_000);
                answer(socket);
            } catch (IOException | IllegalArgumentException broken) {
                // The sender tries again, and a call that never arrives fails its check.

            }
        }
    }

    private void answer(Socket socket) throws IOException {
        // One character a byte, so that the body's length can be counted and its bytes had back.
        BufferedReader in =
                new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
            String[] header = line.split(":", 2);
            headers.put(header[0], header[header.length - 1].strip());
        }
        int length = Integer.parseInt(headers.getOrDefault("Content-Length", "0"));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int next; body.size() < length && (next = in.read()) >= 0; ) {
            body.write(next);
        }
        boolean takes = mended;
        if (takes) {
            String text = body.toString(StandardCharsets.UTF_8);
            taken.add(new Call(headers, text, EventJson.MAPPER.readTree(text)));
        }
        String status = takes ? "200 OK" : "503 Service Unavailable";
        socket.getOutputStream()
                .write(("HTTP/1.1 " + status + "\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")
                        .getBytes(StandardCharsets.US_ASCII));
    }

    /** One call, as it came. */
    record Call(Map<String, String> headers, String body, JsonNode json) {
        /** As the Standard Webhooks specification has a receiver work it out. */
        boolean signedWith(String secret) throws GeneralSecurityException {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret.replaceFirst("^whsec_", "")), "HmacSHA256"));
            String signed = headers.get("webhook-id") + "." + headers.get("webhook-timestamp") + "." + body;
            String signature = Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(StandardCharsets.UTF_8)));
            return List.of(headers.getOrDefault("webhook-signature", "").split(" "))
                    .contains("v1," + signature);
        }
    }
}
