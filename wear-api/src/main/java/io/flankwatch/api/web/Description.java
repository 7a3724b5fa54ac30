package io.flankwatch.api.web;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.servers.Server;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Adds to the OpenAPI document what filters do for all routes. */
@Component
final class Description implements GlobalOpenApiCustomizer {
    @Override
    public void customise(OpenAPI api) {
        api.servers(List.of(new Server().url("/")));
        api.getComponents()
                .addSchemas(
                        "Problem",
                        new ObjectSchema()
                                .addProperty("status", new IntegerSchema())
                                .addProperty("title", new StringSchema())
                                .addProperty("detail", new StringSchema()));
        api.getComponents().getSchemas().values().forEach(Description::allowNull);
        ApiResponse problem = new ApiResponse()
                .description("An RFC 9457 problem")
                .content(new Content()
                        .addMediaType(
                                MediaType.APPLICATION_PROBLEM_JSON_VALUE,
                                new io.swagger.v3.oas.models.media.MediaType().schema(new Schema<>().$ref("Problem"))));
        api.getPaths()
                .forEach((path, item) -> item.readOperationsMap().forEach((method, operation) -> {
                    operation.getResponses().addApiResponse("default", problem);
                    if (method != PathItem.HttpMethod.GET && !path.endsWith("/sessions")) {
                        operation.addParametersItem(new HeaderParameter()
                                .name("Idempotency-Key")
                                .description("A repeat gets the first answer, and changes nothing")
                                .schema(new StringSchema()));
                    }
                }));
    }

    private static <T> void addNullChoice(Schema<T> schema) {
        schema.setEnum(new ArrayList<>(schema.getEnum()));
        schema.addEnumItemObject(null);
    }

    /** What is not known is null, in any field that is not required. */
    private static void allowNull(Schema<?> object) {
        List<String> required = requireNonNullElse(object.getRequired(), List.of());
        if (object.getProperties() != null) {
            object.getProperties().forEach((name, field) -> {
                Schema<?> schema = field;
                if (!required.contains(name)
                        && schema.getTypes() != null
                        && !schema.getTypes().contains("array")) {
                    schema.setTypes(new LinkedHashSet<>(schema.getTypes()));
                    schema.addType("null");
                    if (schema.getEnum() != null && !schema.getEnum().contains(null)) {
                        addNullChoice(schema);
                    }
                }
            });
        }
    }
}
