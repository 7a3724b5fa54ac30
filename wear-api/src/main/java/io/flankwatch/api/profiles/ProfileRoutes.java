package io.flankwatch.api.profiles;

import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.profile.ProfileReader;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/profiles")
@Tag(name = "Profiles")
class ProfileRoutes {
    record Choice(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
            Integer version,

            @Schema(description = "Default: on for the highest version, and off for a rollback") @Nullable
            Boolean learning) {}

    private final ProfileLibrary library;
    private final ProfileVersions versions;

    ProfileRoutes(ProfileLibrary library, ProfileVersions versions) {
        this.library = library;
        this.versions = versions;
    }

    @Operation(summary = "Lists the versions of all profiles, oldest first")
    @GetMapping
    Page<ProfileVersion.ProfileView> profiles(
            @RequestParam(defaultValue = "0") long cursor, @RequestParam(defaultValue = "1000") int limit) {
        Page<ProfileVersion> page = Page.of(
                versions.findByIdGreaterThanOrderById(cursor, Limit.of(Page.requireLimit("limit", limit) + 1)),
                limit,
                last -> String.valueOf(last.id()));
        return new Page<>(page.items().stream().map(ProfileVersion::view).toList(), page.next());
    }

    @Operation(summary = "Lists a profile's versions, highest first")
    @GetMapping("/{name}/versions")
    Page<ProfileVersion.ProfileView> profileVersions(@PathVariable String name) {
        return new Page<>(library.all(name).stream().map(ProfileVersion::view).toList(), null);
    }

    @Operation(summary = "Gives a version as the YAML that replay takes")
    @GetMapping(path = "/{name}/versions/{version}", produces = "application/yaml;charset=UTF-8")
    String profileYaml(@PathVariable String name, @PathVariable int version) {
        return library.version(name, version).yaml();
    }

    @Operation(
            summary = "Adds a profile from the learn command, and makes it the active version of its name",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            required = true,
                            content = @Content(mediaType = "application/yaml", schema = @Schema(type = "string"))))
    @PostMapping(consumes = {"application/yaml", "application/x-yaml", "text/yaml", "text/plain"})
    @ResponseStatus(HttpStatus.CREATED)
    ProfileVersion.ProfileView uploadProfile(@RequestBody byte[] yaml) {
        return library.upload(
                        Refusal.checked(() -> ProfileReader.parse("the profile", TextFile.decode("the profile", yaml))))
                .view();
    }

    @Operation(summary = "Chooses the version that mounted and coming tools use; this is how to roll back")
    @PutMapping("/{name}/active")
    ProfileVersion.ProfileView activateProfile(@PathVariable String name, @RequestBody Choice choice) {
        if (choice.version() == null) {
            throw Refusal.badRequest("version must be given");
        }
        return library.activate(name, choice.version(), choice.learning()).view();
    }
}
