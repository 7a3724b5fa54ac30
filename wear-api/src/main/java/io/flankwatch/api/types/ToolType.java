package io.flankwatch.api.types;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A kind of insert, as the crib stocks it. */
public record ToolType(
        String id,
        String description,
        @Schema(description = "Cutting edges on one insert") int edges,
        double reliefAngleDeg,
        @Nullable Double limitMm,
        List<Assignment> assignments) {

    /** The profile for one material, or for any other if the material is empty. Its limit goes before the type's. */
    public record Assignment(
            @Nullable String material,
            @Nullable String profile,
            @Nullable Double limitMm) {}

    public Optional<Assignment> assignmentFor(String material) {
        return Stream.of(material, "")
                .flatMap(wanted -> assignments.stream().filter(one -> wanted.equals(one.material())))
                .findFirst();
    }
}
