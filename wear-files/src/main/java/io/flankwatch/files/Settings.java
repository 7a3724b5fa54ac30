package io.flankwatch.files;

import io.flankwatch.core.BadInputException;
import java.io.StringReader;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A section of a YAML file. It builds no objects from the text, and every mistake names its line. */
public final class Settings {

    public static final int MOST_CHARACTERS = 200_000;

    private static final int DEEPEST = 12;

    private final String source;
    private final Node node;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
    private final Set<String> asked = new LinkedHashSet<>();

    private Settings(String source, Node node) {
        this.source = source;
        this.node = node;
        if (!(node instanceof MappingNode mapping)) {
            throw mistake(node, "expected lines of the form name: value");
        }
        for (NodeTuple entry : mapping.getValue()) {
            String key = scalar(entry.getKeyNode(), "a name");
            if (entries.put(key, entry) != null) {
                throw mistake(entry.getKeyNode(), BadInputException.quote(key) + " is set twice");
            }
        }
    }

    /** Reads the whole text. The source is what messages call it, such as its file's name. */
    public static <T> T parse(String source, String text, Function<Settings, T> reader) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEEPEST);
        options.setMaxAliasesForCollections(0);
        options.setCodePointLimit(MOST_CHARACTERS);
        Node root;
        try {
            root = new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            String line = e.getProblemMark() == null
                    ? ""
                    : ", line " + (e.getProblemMark().getLine() + 1);
            throw new BadInputException(source + line + ": not valid YAML: " + oneLine(e.getProblem()), e);
        } catch (YAMLException e) {
            throw new BadInputException(source + ": not valid YAML: " + oneLine(e.getMessage()), e);
        }
        if (root == null) {
            throw new BadInputException(source + ": it is empty");
        }
        return new Settings(source, root).read(reader);
    }

    private static String oneLine(@Nullable String message) {
        return String.valueOf(message).lines().findFirst().orElse("");
    }

    /** Refuses a file of a later format than this release knows. */
    public void requireFormat(int newest) {
        if (number("format") != newest) {
            throw mistake("format", "this release reads format " + newest + ", not " + text("format"));
        }
    }

    private <T> T read(Function<Settings, T> reader) {
        T value;
        try {
            value = reader.apply(this);
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            throw mistake(message.split(" ", 2)[0], message);
        }
        for (String key : entries.keySet()) {
            if (!asked.contains(key)) {
                throw mistake(
                        key,
                        "unknown setting " + BadInputException.quote(key) + "; known here: "
                                + String.join(", ", asked));
            }
        }
        return value;
    }

    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    /** False also for a name with nothing after it. */
    public boolean has(String key) {
        asked.add(key);
        NodeTuple entry = entries.get(key);
        return entry != null
                && !(entry.getValueNode() instanceof ScalarNode scalar
                        && scalar.isPlain()
                        && scalar.getValue().isEmpty());
    }

    public String text(String key) {
        return scalar(value(key), key);
    }

    public String text(String key, String otherwise) {
        return has(key) ? text(key) : otherwise;
    }

    public double number(String key) {
        return number(value(key), key);
    }

    public double number(String key, double otherwise) {
        return has(key) ? number(key) : otherwise;
    }

    public int whole(String key, int otherwise) {
        double number = number(key, otherwise);
        if (number != (int) number) {
            throw mistake(key, key + " must be a whole number");
        }
        return (int) number;
    }

    public boolean flag(String key, boolean otherwise) {
        return !has(key)
                ? otherwise
                : switch (text(key).toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on" -> true;
                    case "false", "no", "off" -> false;
                    default ->
                        throw mistake(key, key + " must be true or false, not " + BadInputException.quote(text(key)));
                };
    }

    /** True if settings of its own stand under this name. */
    public boolean isSection(String key) {
        return has(key) && value(key) instanceof MappingNode;
    }

    public List<Double> numbers(String key) {
        return items(key).stream().map(item -> number(item, key)).toList();
    }

    public List<String> texts(String key) {
        return items(key).stream().map(item -> scalar(item, key)).toList();
    }

    public <T> T section(String key, Function<Settings, T> reader) {
        if (!has(key) && entries.containsKey(key)) {
            throw mistake(key, key + " is missing its settings; indent them under it");
        }
        return new Settings(source, value(key)).read(reader);
    }

    /** Throws if a name that nothing has asked for so far is one slip of the finger from one of these. */
    public void refuseMisspelt(Collection<String> known) {
        for (String given : entries.keySet()) {
            for (String meant : known) {
                if (!asked.contains(given)
                        && !entries.containsKey(meant)
                        && isSlip(given.toLowerCase(Locale.ROOT), meant)) {
                    throw mistake(
                            given, meant + " is missing; is " + BadInputException.quote(given) + " a slip for it?");
                }
            }
        }
    }

    /** The same but for a letter that is added, dropped or changed, or two that are swapped. */
    private static boolean isSlip(String given, String meant) {
        int same = 0;
        while (same < given.length() && same < meant.length() && given.charAt(same) == meant.charAt(same)) {
            same++;
        }
        String a = given.substring(same) + "  ";
        String b = meant.substring(same) + "  ";
        return meant.length() > 2
                && (a.substring(1).equals(b)
                        || a.equals(b.substring(1))
                        || a.substring(1).equals(b.substring(1))
                        || ("" + a.charAt(1) + a.charAt(0) + a.substring(2)).equals(b));
    }

    public BadInputException mistake(String key, String message) {
        NodeTuple entry = entries.get(key);
        return mistake(entry == null ? node : entry.getKeyNode(), message);
    }

    private List<Node> items(String key) {
        if (value(key) instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        throw mistake(key, key + " must be a list in square brackets");
    }

    private Node value(String key) {
        NodeTuple entry = entries.get(key);
        if (!has(key) || entry == null) {
            refuseMisspelt(List.of(key));
            throw mistake(key, key + " is missing");
        }
        return entry.getValueNode();
    }

    private double number(Node value, String key) {
        String text = scalar(value, key);
        if (text.length() > 40 || !text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            throw mistake(value, key + " must be a number with a decimal point, not " + BadInputException.quote(text));
        }
        return Double.parseDouble(text);
    }

    private String scalar(Node value, String what) {
        if (value instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw mistake(value, what + " must be a single value");
    }

    private BadInputException mistake(Node at, String message) {
        return new BadInputException(source + ", line " + (at.getStartMark().getLine() + 1) + ": " + message);
    }
}
