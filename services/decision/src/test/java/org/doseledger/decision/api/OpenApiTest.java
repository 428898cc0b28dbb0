package org.doseledger.decision.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.EventTypes;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    @Test
    void everyRouteIsDescribedAndNeedsAToken() throws Exception {
        Set<String> described = new TreeSet<>();
        read("/META-INF/openapi.yaml")
                .path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.hasNonNull("summary") && operation.hasNonNull("description")) {
                        described.add(method.toUpperCase(Locale.ROOT) + " " + path);
                    }
                }));
        Set<String> routes = new TreeSet<>();
        for (Class<?> resource : resources()) {
            assertThat(resource.isAnnotationPresent(Authenticated.class))
                    .as("%s", resource)
                    .isTrue();
            for (Method method : resource.getDeclaredMethods()) {
                for (Annotation annotation : method.getAnnotations()) {
                    HttpMethod verb = annotation.annotationType().getAnnotation(HttpMethod.class);
                    if (verb != null) {
                        routes.add(verb.value() + " /api/"
                                + method.getAnnotation(jakarta.ws.rs.Path.class).value());
                    }
                }
            }
        }
        assertThat(described).isNotEmpty().containsExactlyElementsOf(routes);
    }

    @Test
    void theSchemaOfEachRequestHasItsRecordsFields() throws IOException {
        JsonNode schema = read("/schemas/request.schema.json");
        assertThat(schema.path("oneOf")).hasSize(EventTypes.requests().size());
        EventTypes.requests()
                .forEach((type, record) -> assertThat(schema.at("/$defs/" + type + "/properties")
                                .propertyStream()
                                .map(Map.Entry::getKey))
                        .as(type)
                        .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                        Stream.of("type"),
                                        Arrays.stream(record.getRecordComponents())
                                                .map(RecordComponent::getName))
                                .toList()));
    }

    private static List<Class<?>> resources() throws Exception {
        List<Class<?>> resources = new ArrayList<>();
        Path api = Path.of(Call.class.getResource("Call.class").toURI()).getParent();
        try (Stream<Path> files = Files.walk(api)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                String name =
                        api.relativize(file).toString().replace(".class", "").replace('/', '.');
                Class<?> type =
                        Class.forName(Call.class.getPackageName() + "." + name, false, Call.class.getClassLoader());
                if (type.isAnnotationPresent(jakarta.ws.rs.Path.class)) {
                    resources.add(type);
                }
            }
        }
        return resources;
    }

    private static JsonNode read(String resource) throws IOException {
        try (InputStream in = OpenApiTest.class.getResourceAsStream(resource)) {
            return new YAMLMapper().readTree(in);
        }
    }
}
