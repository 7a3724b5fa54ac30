package io.flankwatch.launcher.plant;

import io.flankwatch.api.ApiApplication;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.dashboard.DashboardApplication;
import io.flankwatch.estimator.EstimatorApplication;
import io.flankwatch.launcher.standalone.Applications;
import io.flankwatch.launcher.standalone.Broker;
import io.flankwatch.launcher.standalone.DataFolder;
import io.flankwatch.launcher.standalone.Logs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** The process of one part. Its arguments are its role, its folder and its settings as name=value. */
final class PartMain {
    static final String STARTED = "started";

    private PartMain() {}

    public static void main(String[] args) throws Exception {
        Thread watch = new Thread(PartMain::endWithParent, "parent");
        watch.start();
        Path folder = Path.of(args[1]);
        Logs.quiet();
        Logs.alsoTo(folder.resolve("part.log"));
        Map<String, String> settings = new HashMap<>();
        for (String setting : List.of(args).subList(2, args.length)) {
            settings.put(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        try {
            AutoCloseable part = start(Role.valueOf(args[0]), folder, settings);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> close(part)));
            Files.writeString(folder.resolve(STARTED), "");
        } catch (Exception e) {
            LoggerFactory.getLogger(PartMain.class)
                    .error("It did not start: {}", UnavailableException.rootMessage(e), e);
            System.exit(1);
        }
    }

    private static AutoCloseable start(Role role, Path folder, Map<String, String> settings) throws Exception {
        Map<String, Object> spring = new HashMap<>(settings);
        return switch (role) {
            case BROKER -> Broker.start(DataFolder.open(folder.resolve("data")), settings);
            case PASS_THROUGH -> PassThrough.start(settings);
            case API -> Applications.start(ApiApplication.builder(), spring);
            case ESTIMATOR ->
                Applications.start(EstimatorApplication.builder(), Applications.withoutApiLibraries(spring));
            case DASHBOARD ->
                Applications.start(DashboardApplication.builder(), Applications.withoutApiLibraries(spring));
        };
    }

    /** Standard input is a pipe from the parent, which closes however that ends. */
    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // A broken pipe says the same as a closed one.
        }
        Runtime.getRuntime().halt(1);
    }

    private static void close(AutoCloseable part) {
        try {
            part.close();
        } catch (Exception e) {
            LoggerFactory.getLogger(PartMain.class)
                    .warn("It did not stop cleanly: {}", UnavailableException.rootMessage(e));
        }
    }
}
