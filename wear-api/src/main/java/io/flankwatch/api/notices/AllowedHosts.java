package io.flankwatch.api.notices;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The hosts that webhooks may go to. The list is configuration, so that no API key can widen it. */
@Component
class AllowedHosts {
    private final Set<String> hosts;

    AllowedHosts(@Value("${flankwatch.webhooks.allowed-hosts:}") List<String> hosts) {
        this.hosts = hosts.stream()
                .map(host -> host.strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** Throws an IllegalArgumentException for any other. */
    URI require(String url) {
        URI uri = URI.create(url);
        if (!List.of("http", "https").contains(String.valueOf(uri.getScheme()))
                || uri.getHost() == null
                || uri.getUserInfo() != null
                || uri.getPort() > 65_535) {
            throw new IllegalArgumentException("url must be http or https, with a host and no user name");
        }
        String host = uri.getHost().toLowerCase(Locale.ROOT);
        int port = uri.getPort() >= 0 ? uri.getPort() : uri.getScheme().equals("https") ? 443 : 80;
        if (!hosts.contains(host) && !hosts.contains(host + ":" + port)) {
            throw new IllegalArgumentException(
                    "the host " + host + ":" + port + " is not listed in FLANKWATCH_WEBHOOKS_ALLOWEDHOSTS");
        }
        return uri;
    }
}
