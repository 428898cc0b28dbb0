package org.doseledger.system.imports;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.system.harness.Client;

/**
 * REDCap's API for exporting records, metadata and project information, as its documentation describes it: a form is POSTed; only the fields asked
 * for come back; REDCap's own columns come with the record's id and cannot be asked for; errors are in returnFormat.
 */
final class RedcapStandIn implements AutoCloseable {
    static final String TOKEN = "0123456789ABCDEF0123456789ABCDEF";

    private final HttpServer server;
    private final List<Map<String, String>> requests = new CopyOnWriteArrayList<>();
    private volatile String project;

    /** The project is a raw flat export without quoted cells. */
    RedcapStandIn(String project) throws IOException {
        this.project = project;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/", this::export);
        server.createContext("/moved/", exchange -> {
            exchange.getResponseHeaders().add("Location", address("/api/"));
            answer(exchange, 307, "Moved");
        });
        server.createContext("/login/", exchange -> answer(exchange, 200, "<!DOCTYPE html><title>Log in</title>"));
        server.start();
    }

    String address(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    void holds(String newer) {
        project = newer;
    }

    List<Map<String, String>> requests() {
        return requests;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void export(HttpExchange exchange) throws IOException {
        Map<String, String> form = Stream.of(
                        new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8).split("&"))
                .map(pair -> URLDecoder.decode(pair, StandardCharsets.UTF_8).split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        requests.add(form);
        List<String> header = List.of(project.lines().findFirst().orElseThrow().split(",", -1));
        List<String> fields = form.keySet().stream()
                .filter(key -> key.matches("fields\\[\\d+]"))
                .map(form::get)
                .toList();
        List<String> unknown = fields.stream()
                .filter(field -> field.startsWith("redcap_") || !header.contains(field))
                .toList();
        if (TOKEN.equals(form.get("token")) && "project".equals(form.get("content"))) {
            answer(
                    exchange,
                    200,
                    Client.JSON.writeValueAsString(
                            Map.of("missing_data_codes", "NI, No information | -999, Not recorded")));
        } else if (TOKEN.equals(form.get("token")) && "metadata".equals(form.get("content"))) {
            answer(exchange, 200, Client.JSON.writeValueAsString(metadata(header)));
        } else if (!exchange.getRequestMethod().equals("POST")
                || !"record".equals(form.get("content"))
                || !"csv".equals(form.get("format"))
                || !form.getOrDefault("type", "flat").equals("flat")
                || !form.getOrDefault("rawOrLabel", "raw").equals("raw")) {
            refuse(exchange, form, 501, "The requested method is not implemented.");
        } else if (!TOKEN.equals(form.get("token"))) {
            // REDCap does not repeat the token, but a proxy before it might.
            refuse(exchange, form, 403, "You do not have permissions to use the API (" + form.get("token") + ")");
        } else if (!unknown.isEmpty()) {
            refuse(
                    exchange,
                    form,
                    400,
                    "The following values in the parameter \"fields\" are not valid: '" + String.join("', '", unknown)
                            + "'");
        } else {
            Predicate<String> sent = column -> column.equals("redcap_data_access_group")
                    ? "true".equals(form.get("exportDataAccessGroups"))
                    : fields.isEmpty() || fields.contains(column.startsWith("redcap_") ? header.get(0) : column);
            answer(
                    exchange,
                    200,
                    project.lines()
                            .map(line -> line.split(",", -1))
                            .map(cells -> IntStream.range(0, cells.length)
                                    .filter(i -> sent.test(header.get(i)))
                                    .mapToObj(i -> cells[i])
                                    .collect(Collectors.joining(",", "", "\n")))
                            .collect(Collectors.joining()));
        }
    }

    /** Each field is on the form whose status comes next. */
    private static List<Map<String, String>> metadata(List<String> header) {
        List<Map<String, String>> fields = new ArrayList<>();
        String form = "";
        for (int i = header.size() - 1; i >= 0; i--) {
            String column = header.get(i);
            if (column.endsWith("_complete")) {
                form = column.replace("_complete", "");
            } else if (!column.startsWith("redcap_")) {
                fields.add(0, Map.of("field_name", column, "form_name", form));
            }
        }
        return fields;
    }

    private static void refuse(HttpExchange exchange, Map<String, String> form, int status, String error)
            throws IOException {
        answer(
                exchange,
                status,
                "json".equals(form.get("returnFormat"))
                        ? Client.JSON.writeValueAsString(Map.of("error", error))
                        : "ERROR: " + error);
    }

    private static void answer(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
