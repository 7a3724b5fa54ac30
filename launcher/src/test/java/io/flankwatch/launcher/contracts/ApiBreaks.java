package io.flankwatch.launcher.contracts;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * Finds what in an OpenAPI document would break a client of an earlier one. The API must take all that it took, and give
 * all that it gave. It may add routes, optional inputs, fields, and values of an enumeration.
 */
final class ApiBreaks {
    private final JsonNode released;
    private final JsonNode current;
    private final Set<String> breaks = new TreeSet<>();
    private final Set<String> compared = new HashSet<>();

    private enum Way {
        REQUEST,
        RESPONSE
    }

    private ApiBreaks(JsonNode released, JsonNode current) {
        this.released = released;
        this.current = current;
    }

    static Set<String> between(JsonNode released, JsonNode current) {
        ApiBreaks search = new ApiBreaks(released, current);
        search.same(released.path("components"), current.path("components"), "securitySchemes", "the document");
        search.same(released, current, "security", "the document");
        released.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, before) ->
                        search.route(before, current.get("paths").path(path).path(method), method + " " + path)));
        return search.breaks;
    }

    private void route(JsonNode before, JsonNode now, String where) {
        if (isGone(now, where)) {
            return;
        }
        // Generated clients name their methods and classes after these two.
        same(before, now, "operationId", where);
        same(before, now, "tags", where);
        same(before, now, "security", where);
        Map<String, JsonNode> taken = parameters(before);
        Map<String, JsonNode> takes = parameters(now);
        taken.forEach((name, parameter) -> schema(
                parameter.path("schema"),
                takes.getOrDefault(name, now.path("none")).path("schema"),
                Way.REQUEST,
                where + " " + name));
        takes.forEach((name, parameter) ->
                stillOptional(taken.getOrDefault(name, before.path("none")), parameter, where + " " + name));
        stillOptional(before.path("requestBody"), now.path("requestBody"), where + " body");
        content(before.path("requestBody"), now.path("requestBody"), Way.REQUEST, where + " body");
        before.path("responses").forEachEntry((status, response) -> {
            if (!isGone(now.path("responses").path(status), where + " " + status)) {
                content(response, now.path("responses").path(status), Way.RESPONSE, where + " " + status);
            }
        });
    }

    private static Map<String, JsonNode> parameters(JsonNode route) {
        return route.path("parameters")
                .valueStream()
                .collect(Collectors.toMap(
                        one -> one.get("in").asString() + " " + one.get("name").asString(), one -> one));
    }

    private void stillOptional(JsonNode before, JsonNode now, String where) {
        check(
                before.path("required").asBoolean(false)
                        || !now.path("required").asBoolean(false),
                where + " is now required");
    }

    private void content(JsonNode before, JsonNode now, Way way, String where) {
        before.path("content")
                .forEachEntry((type, body) -> schema(
                        body.path("schema"), now.path("content").path(type).path("schema"), way, where + " " + type));
    }

    private void schema(JsonNode before, JsonNode now, Way way, String where) {
        if (before.isMissingNode() || isGone(now, where)) {
            return;
        }
        if (before.has("$ref") || now.has("$ref")) {
            if (!before.has("$ref") || compared.add(way + " " + before.get("$ref") + now.get("$ref"))) {
                schema(
                        resolved(before, released),
                        resolved(now, current),
                        way,
                        before.path("$ref").asString(where).replace("#/components/schemas/", ""));
            }
            return;
        }
        JsonNode wider = way == Way.REQUEST ? now : before;
        JsonNode narrower = way == Way.REQUEST ? before : now;
        check(words(wider, "type").containsAll(words(narrower, "type")), where + " has another type");
        check(words(narrower, "required").containsAll(words(wider, "required")), where + " has other required fields");
        check(
                !now.has("enum") || (before.has("enum") && words(now, "enum").containsAll(words(before, "enum"))),
                where + " has lost a value");
        for (String keyword : List.of("format", "default", "pattern", "oneOf", "anyOf", "allOf")) {
            same(before, now, keyword, where);
        }
        for (String most : List.of("maximum", "maxLength", "maxItems")) {
            check(
                    wider.path(most).asDouble(Double.MAX_VALUE)
                            >= narrower.path(most).asDouble(Double.MAX_VALUE),
                    where + " has another " + most);
        }
        for (String least : List.of("minimum", "minLength", "minItems")) {
            check(
                    wider.path(least).asDouble(-Double.MAX_VALUE)
                            <= narrower.path(least).asDouble(-Double.MAX_VALUE),
                    where + " has another " + least);
        }
        schema(before.path("items"), now.path("items"), way, where + "[]");
        schema(before.path("additionalProperties"), now.path("additionalProperties"), way, where + ".*");
        before.path("properties")
                .forEachEntry(
                        (name, field) -> schema(field, now.path("properties").path(name), way, where + "." + name));
    }

    private static JsonNode resolved(JsonNode schema, JsonNode document) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asString().substring(1)) : schema;
    }

    /** A keyword holds one word or a list of them. */
    private static Set<JsonNode> words(JsonNode schema, String keyword) {
        JsonNode value = schema.path(keyword);
        return value.isString() ? Set.of(value) : value.valueStream().collect(Collectors.toSet());
    }

    private void same(JsonNode before, JsonNode now, String keyword, String where) {
        check(before.path(keyword).equals(now.path(keyword)), where + " has another " + keyword);
    }

    private boolean isGone(JsonNode now, String where) {
        check(!now.isMissingNode(), where + " is gone");
        return now.isMissingNode();
    }

    private void check(boolean holds, String otherwise) {
        if (!holds) {
            breaks.add(otherwise);
        }
    }
}
