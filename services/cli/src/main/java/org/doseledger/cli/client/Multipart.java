package org.doseledger.cli.client;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.doseledger.formats.capture.SourceFile;
import org.jspecify.annotations.Nullable;

/** A body of type multipart/form-data, for which Java's HTTP client has no writer. */
public final class Multipart {
    private final String boundary = UUID.randomUUID().toString();
    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();

    /** Null is left out. */
    public Multipart field(String name, @Nullable Object value) {
        return value == null
                ? this
                : part(
                        name + "\"",
                        "text/plain; charset=UTF-8",
                        value.toString().getBytes(StandardCharsets.UTF_8));
    }

    public Multipart file(String name, SourceFile file) {
        return part(
                name + "\"; filename=\"" + file.name().replace("\"", "%22") + "\"",
                "application/octet-stream",
                file.bytes());
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    public byte[] bytes() {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(parts.toByteArray());
        body.writeBytes(("--" + boundary + "--\r\n").getBytes(StandardCharsets.UTF_8));
        return body.toByteArray();
    }

    private Multipart part(String disposition, String type, byte[] content) {
        parts.writeBytes(("--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + disposition
                        + "\r\nContent-Type: " + type + "\r\n\r\n")
                .getBytes(StandardCharsets.UTF_8));
        parts.writeBytes(content);
        parts.writeBytes("\r\n".getBytes(StandardCharsets.UTF_8));
        return this;
    }
}
