package io.flankwatch.launcher.report;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** Draws as PNG, at twice the nominal size. */
final class PngCanvas implements Canvas {
    private final Graphics2D graphics;

    private PngCanvas(Graphics2D graphics) {
        this.graphics = graphics;
    }

    static void write(Path file, String title, Plot plot, int width, int height) {
        try {
            BufferedImage image = new BufferedImage(2 * width, 2 * height, BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            graphics.scale(2, 2);
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            PngCanvas canvas = new PngCanvas(graphics);
            canvas.box(0, 0, width, height, 0xffffff);
            plot.draw(title, canvas, width, height);
            graphics.dispose();
            try (OutputStream out = Files.newOutputStream(file)) {
                ImageIO.write(image, "png", out);
            }
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        } catch (LinkageError | InternalError e) {
            throw new UnavailableException("this Java has no fonts to draw a PNG with; name the plot .svg or .html", e);
        }
    }

    @Override
    public void line(List<Point> points, int colour, double width, boolean dashed) {
        graphics.setColor(new Color(colour));
        graphics.setStroke(new BasicStroke(
                (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? new float[] {6, 4} : null, 0));
        graphics.draw(path(points));
    }

    @Override
    public void area(List<Point> outline, int colour) {
        graphics.setColor(new Color(colour));
        graphics.fill(path(outline));
    }

    @Override
    public void dot(Point centre, double radius, int colour) {
        graphics.setColor(new Color(colour));
        graphics.fill(new Ellipse2D.Double(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius));
    }

    @Override
    public void text(Point baseline, String text, Anchor anchor, int size, int colour) {
        graphics.setColor(new Color(colour));
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
        double share = switch (anchor) {
            case START -> 0;
            case MIDDLE -> 0.5;
            case END -> 1;
        };
        double left = baseline.x() - share * graphics.getFontMetrics().stringWidth(text);
        graphics.drawString(text, (float) left, (float) baseline.y());
    }

    private static Path2D path(List<Point> points) {
        Path2D path = new Path2D.Double();
        for (Point point : points) {
            if (path.getCurrentPoint() == null) {
                path.moveTo(point.x(), point.y());
            } else {
                path.lineTo(point.x(), point.y());
            }
        }
        return path;
    }
}
