package io.flankwatch.collector.driver;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a driver connects to. */
public record Endpoint(String scheme, String host, int port, String path) {
    /** Reads {@code host} or {@code host:port}. */
    public static Endpoint address(Settings in, String key, int usualPort) {
        Endpoint endpoint = parse("tcp://" + in.text(key), Map.of("tcp", usualPort));
        if (endpoint == null || !endpoint.path.isEmpty()) {
            throw in.mistake(key, key + " must be a host and a port, such as lathe-7:" + usualPort);
        }
        return endpoint;
    }

    /** Reads a URL. The schemes come with their usual ports. */
    public static Endpoint url(Settings in, String key, Map<String, Integer> schemes) {
        Endpoint endpoint = parse(in.text(key), schemes);
        if (endpoint == null) {
            String scheme = new TreeSet<>(schemes.keySet()).first();
            throw in.mistake(key, key + " must look like " + scheme + "://HOST:PORT, with no login or query in it");
        }
        return endpoint;
    }

    /** The authority is split here, because a URI has no host if its name holds an underscore, as those of controls do. */
    private static @Nullable Endpoint parse(String text, Map<String, Integer> schemes) {
        Matcher url = Pattern.compile("([a-zA-Z.]+)://([\\w.-]+|\\[[0-9a-fA-F:.]+])(?::(\\d{1,5}))?(/[^?#]*?)??/*")
                .matcher(text);
        Integer usual =
                text.length() < 1000 && url.matches() ? schemes.get(url.group(1).toLowerCase(Locale.ROOT)) : null;
        if (usual == null) {
            return null;
        }
        int port = url.group(3) == null ? usual : Integer.parseInt(url.group(3));
        return port < 1 || port > 65_535
                ? null
                : new Endpoint(
                        url.group(1).toLowerCase(Locale.ROOT),
                        url.group(2),
                        port,
                        requireNonNullElse(url.group(4), ""));
    }

    public String hostAndPort() {
        return host + ":" + port;
    }

    public String url() {
        return scheme + "://" + hostAndPort() + path;
    }

    /** Puts a failure to connect, or the loss of a connection, in a user's words. */
    public IOException failed(Throwable failure) {
        String why = UnavailableException.rootMessage(failure);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException || cause instanceof UnresolvedAddressException) {
                return new IOException(hostAndPort() + ": no host has this name", failure);
            }
            why = cause instanceof ConnectException ? "no connection; is it switched on, and is the port right?" : why;
        }
        return new IOException(hostAndPort() + ": " + why, failure);
    }
}
