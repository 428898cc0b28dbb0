package org.doseledger.formats.event;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Since;
import org.doseledger.formats.design.DesignFiles;

/** Sets Jackson up for the engine's records, which know nothing of JSON. */
final class Mapping {
    private Mapping() {}

    static ObjectMapper create(UnaryOperator<JsonMapper.Builder> further) {
        SimpleModule module = new SimpleModule("doseledger")
                .addSerializer(TrialDesign.class, new DesignOut())
                .addDeserializer(TrialDesign.class, new DesignIn())
                .addDeserializer(LocalDate.class, new DayIn());
        JsonMapper mapper = further.apply(JsonMapper.builder())
                .addModules(new JavaTimeModule(), module)
                .annotationIntrospector(new LaterFields())
                .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
                .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .build();
        // A recommendation keeps its nulls, since "no dose" is an answer. An event leaves out what was not given.
        JsonInclude.Value given = JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS);
        Stream.concat(EventTypes.events().values().stream(), EventTypes.requests().values().stream())
                .forEach(type -> mapper.configOverride(type).setInclude(given));
        return mapper;
    }

    /** Leaves out a field that is marked {@link Since} while it is unset, however deep in an event it lies. */
    private static final class LaterFields extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonInclude.Value findPropertyInclusion(Annotated annotated) {
            if (!(annotated instanceof AnnotatedMember) || !annotated.hasAnnotation(Since.class)) {
                return super.findPropertyInclusion(annotated);
            }
            Class<?> type = annotated.getRawType();
            return JsonInclude.Value.construct(
                    type.isPrimitive()
                            ? JsonInclude.Include.NON_DEFAULT
                            : type == List.class ? JsonInclude.Include.NON_EMPTY : JsonInclude.Include.NON_NULL,
                    JsonInclude.Include.ALWAYS);
        }
    }

    private static final class DesignOut extends JsonSerializer<TrialDesign> {
        @Override
        public void serialize(TrialDesign design, JsonGenerator out, SerializerProvider provider) throws IOException {
            provider.defaultSerializeValue(DesignFiles.toJson(design), out);
        }
    }

    private static final class DesignIn extends JsonDeserializer<TrialDesign> {
        @Override
        public TrialDesign deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return DesignFiles.fromJson(context.readTree(in));
        }
    }

    /** Jackson's own reader would take a number, or cut a timestamp down to its day. */
    private static final class DayIn extends JsonDeserializer<LocalDate> {
        @Override
        public LocalDate deserialize(JsonParser in, DeserializationContext context) throws IOException {
            try {
                return LocalDate.parse(in.hasToken(JsonToken.VALUE_STRING) ? in.getText() : "");
            } catch (DateTimeParseException e) {
                throw context.weirdStringException(in.getText(), LocalDate.class, "not an ISO day");
            }
        }
    }
}
