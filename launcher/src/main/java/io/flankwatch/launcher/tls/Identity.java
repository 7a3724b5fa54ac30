package io.flankwatch.launcher.tls;

import io.flankwatch.core.BadInputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.bouncycastle.util.IPAddress;
import org.springframework.boot.ssl.pem.PemContent;

/**
 * A private key and its certificate.
 *
 * @param chain the key's own certificate first, and then each one's issuer
 */
public record Identity(PrivateKey key, List<X509Certificate> chain) {
    private static final int DNS_NAME = 2;
    private static final int IP_ADDRESS = 7;

    /** Reads what {@link #pem} wrote. */
    public static Identity parse(String source, String pem) {
        try {
            PemContent content = Objects.requireNonNull(PemContent.of(pem));
            return new Identity(Objects.requireNonNull(content.getPrivateKey()), content.getCertificates());
        } catch (IllegalStateException e) {
            throw new BadInputException(source + ": this is no key with its certificate; restore it from a backup", e);
        }
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    public Instant end() {
        return certificate().getNotAfter().toInstant();
    }

    /** The host names and addresses that it is made out to. */
    public List<String> names() {
        try {
            Collection<List<?>> names = certificate().getSubjectAlternativeNames();
            return names == null
                    ? List.of()
                    : names.stream()
                            .filter(name ->
                                    name.get(0).equals(DNS_NAME) || name.get(0).equals(IP_ADDRESS))
                            .map(name -> String.valueOf(name.get(1)))
                            .toList();
        } catch (CertificateParsingException e) {
            return List.of();
        }
    }

    /** Whether a client that asks for this host would accept it. A wildcard stands for one label (RFC 9525). */
    public boolean covers(String host) {
        if (IPAddress.isValid(host)) {
            return names().stream()
                    .filter(IPAddress::isValid)
                    .anyMatch(name -> address(name).equals(address(host)));
        }
        String anyLabel = host.replaceFirst("^[^.]+\\.", "*.");
        return names().stream().anyMatch(name -> name.equalsIgnoreCase(host) || name.equalsIgnoreCase(anyLabel));
    }

    private static InetAddress address(String literal) {
        try {
            return InetAddress.getByName(literal);
        } catch (UnknownHostException e) {
            throw new BadInputException(BadInputException.quote(literal) + " is no address", e);
        }
    }

    public String pem() {
        return keyPem() + chainPem();
    }

    public String keyPem() {
        return block("PRIVATE KEY", key.getEncoded());
    }

    public String chainPem() {
        return chain.stream().map(Identity::block).collect(Collectors.joining());
    }

    /** What a client must trust: the top of the chain. */
    public String anchorPem() {
        return block(chain.get(chain.size() - 1));
    }

    private static String block(X509Certificate certificate) {
        try {
            return block("CERTIFICATE", certificate.getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String block(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }

    @Override
    public String toString() {
        return "Identity" + names();
    }
}
