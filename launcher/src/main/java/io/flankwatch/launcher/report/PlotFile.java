package io.flankwatch.launcher.report;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A file for one plot, in the format that its ending names. */
public final class PlotFile {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 600;

    private final Path file;
    private final String ending;

    private PlotFile(Path file, String ending) {
        this.file = file;
        this.ending = ending;
    }

    /** Refuses a name that will not do before any work is spent on it. */
    public static PlotFile at(Path file) {
        String ending = file.toString().toLowerCase(Locale.ROOT).replaceFirst(".*\\.", "");
        if (!List.of("svg", "png", "html", "htm").contains(ending)) {
            throw new BadInputException(file + ": a plot's name must end in .svg, .png or .html");
        }
        TextFile.requireWritable(file);
        return new PlotFile(file, ending);
    }

    public void write(String title, LifePlot plot) {
        switch (ending) {
            case "png" -> PngCanvas.write(file, title, plot, WIDTH, HEIGHT);
            case "svg" -> TextFile.write(file, SvgCanvas.draw(title, plot, WIDTH, HEIGHT));
            default -> TextFile.write(file, Html.page("Tool life", Html.figure(title, plot, WIDTH, HEIGHT)));
        }
    }
}
