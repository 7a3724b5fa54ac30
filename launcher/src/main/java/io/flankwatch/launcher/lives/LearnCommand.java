package io.flankwatch.launcher.lives;

import io.flankwatch.core.Names;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.files.recording.LifeFolder;
import io.flankwatch.launcher.console.ColumnOptions;
import io.flankwatch.launcher.console.Console;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Learns a profile from finished lives. */
@Command(name = "learn", description = "Learns a profile from finished tool lives.")
public final class LearnCommand implements Runnable {
    @Mixin
    private Console console = new Console();

    @Parameters(
            arity = "1..*",
            paramLabel = "LIFE_FOLDER",
            description = "A folder with signals.csv and wear.csv; or a recording of feed current and feed force.")
    private List<Path> folders = List.of();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The profile to write, as YAML.")
    private Path out = Path.of("");

    @Option(names = "--name", description = "The profile's name. Default: that of its file.")
    private @Nullable String name;

    @Option(names = "--limit", paramLabel = "MM", description = "The wear limit to put in the profile. Default: 0.3.")
    private @Nullable Double limitMm;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description =
                    "The method to put in the profile, which holds the constants of all: ${COMPLETION-CANDIDATES}.")
    private @Nullable String method;

    @Option(
            names = "--like",
            paramLabel = "FILE",
            description = "A profile to take the method, the limit and settings such as the insert's geometry from.")
    private @Nullable Path likeFile;

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Override
    public void run() {
        String profileName = Console.checked(() -> Names.require("--name", name == null ? stem(out) : name));
        Profile given = likeFile == null ? Profile.BLANK : ProfileReader.read(likeFile);
        Profile like = given.withUse(
                method == null ? given.method() : Methods.named(method).id(),
                Console.checked(() -> given.policy().with(limitMm, null, null)));
        TextFile.requireWritable(out);
        Findings findings = console.findings();
        List<RecordedLife> lives = new ArrayList<>();
        for (Path folder : folders.stream().map(Path::normalize).distinct().toList()) {
            RecordedLife life = LifeFolder.readWithOrWithoutWear(folder, columns::recording, findings);
            if (life.measurements().isEmpty() || life.stretches().isEmpty()) {
                console.note(folder + " teaches nothing of wear: it has no "
                        + (life.stretches().isEmpty() ? "cut" : "wear reading"));
            }
            lives.add(life);
        }
        if (lives.size() > Learner.MOST_LIVES) {
            console.note("only the last " + Learner.MOST_LIVES + " lives are used");
        }
        Profile profile = Learner.learn(lives, like).named(profileName, 1);
        TextFile.write(out, ProfileWriter.yaml(profile));
        console.err().println("Wrote " + out + summary(profile));
        findings.failIfRowsWereBad();
    }

    private static String summary(Profile profile) {
        String channels = profile.channels().stream().map(Channel::name).collect(Collectors.joining(", "));
        String growth = " from " + profile.lives() + (profile.lives() == 1 ? " life. " : " lives. ")
                + (channels.isEmpty()
                        ? "No signal follows wear: it goes by cutting time."
                        : "Signals: " + channels + ".");
        String others = String.join(
                ", ",
                Methods.names().stream().filter(profile.methods()::containsKey).toList());
        return (profile.hasGrowth() ? growth : ", with no wear curve.")
                + (others.isEmpty() ? "" : " It holds constants for: " + others + ".");
    }

    private static String stem(Path file) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Names.isValid(stem) ? stem : "profile";
    }
}
