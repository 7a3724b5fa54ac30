package io.flankwatch.core;

import java.util.regex.Pattern;

/** The rule for names of machines, stations and profiles. They appear in URLs, keys and logs. */
public final class Names {

    public static final int LONGEST = 64;

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._-]*(?<! )");

    private Names() {}

    public static boolean isValid(String name) {
        return name.length() <= LONGEST && NAME.matcher(name).matches();
    }

    /** Returns the name, or throws an IllegalArgumentException that states the rule. */
    public static String require(String what, String name) {
        if (!isValid(name)) {
            throw new IllegalArgumentException(what + " must be 1 to " + LONGEST
                    + " letters, digits, spaces, dots, dashes or underscores, beginning with a letter or digit, not "
                    + BadInputException.quote(name));
        }
        return name;
    }
}
