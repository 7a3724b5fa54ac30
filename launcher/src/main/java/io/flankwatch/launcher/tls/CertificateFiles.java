package io.flankwatch.launcher.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.pem.PemContent;

/** Reads a plant's own certificate as authorities hand it out: PEM in any order, DER or PKCS #7 beside a key, or PKCS #12. */
public final class CertificateFiles {
    public static final String PASSWORD_VARIABLE = "FLANKWATCH_KEY_PASSWORD";

    private static final int MOST_BYTES = 1_000_000;
    private static final int DER_SEQUENCE = 0x30;

    private CertificateFiles() {}

    /**
     * Returns an identity that clients who ask for these hosts can accept today.
     *
     * @param keyFile null if the key is in the certificate's file
     */
    public static Identity read(
            Path file, @Nullable Path keyFile, @Nullable String password, List<String> hosts, Instant now) {
        byte[] bytes = bytes(file);
        Identity identity = keyFile == null && isDer(bytes)
                ? pkcs12(file, bytes, password == null ? "" : password)
                : assemble(file, certificates(file, bytes), key(keyFile == null ? file : keyFile, password));
        Instant start = identity.certificate().getNotBefore().toInstant();
        if (now.isBefore(start) || now.isAfter(identity.end())) {
            throw new BadInputException(
                    file + ": the certificate is valid only from " + start + " to " + identity.end());
        }
        for (String host : hosts) {
            if (!identity.covers(host)) {
                throw new BadInputException(file + ": the certificate is not made out to " + host
                        + "; its subject alternative names are " + identity.names());
            }
        }
        return identity;
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(file + ": longer than the limit of " + MOST_BYTES + " bytes");
            }
            return bytes;
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }

    /** A text may begin with a zero too, but the long form of a length is no ASCII character. */
    private static boolean isDer(byte[] bytes) {
        return bytes.length > 1 && bytes[0] == DER_SEQUENCE && bytes[1] < 0;
    }

    /** Mail and editors indent lines, pad them, and change their ends. */
    private static String pem(Path file, byte[] bytes) {
        return TextFile.decode(file.toString(), bytes)
                .lines()
                .map(String::strip)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static List<X509Certificate> certificates(Path file, byte[] bytes) {
        List<byte[]> blocks = isDer(bytes)
                ? List.of(bytes)
                : Pattern.compile("-----BEGIN (?:CERTIFICATE|PKCS7)-----([^-]*)-----END")
                        .matcher(pem(file, bytes))
                        .results()
                        .map(block -> block.group(1).getBytes(UTF_8))
                        .toList();
        List<X509Certificate> found = new ArrayList<>();
        try {
            for (byte[] block : blocks) {
                byte[] der = isDer(block) ? block : Base64.getMimeDecoder().decode(block);
                CertificateFactory.getInstance("X.509")
                        .generateCertificates(new ByteArrayInputStream(der))
                        .forEach(certificate -> found.add((X509Certificate) certificate));
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + ": the certificate is damaged; if this is a PKCS #12 file, leave out --key", e);
        }
        if (found.isEmpty()) {
            throw new BadInputException(file + ": there is no certificate in it");
        }
        return found;
    }

    private static PrivateKey key(Path file, @Nullable String password) {
        byte[] bytes = bytes(file);
        String pem = isDer(bytes) ? "" : pem(file, bytes);
        if (!pem.contains("PRIVATE KEY-----")) {
            throw new BadInputException(
                    file + ": there is no private key in PEM in it; name the key's file with --key");
        }
        try {
            return Objects.requireNonNull(
                    Objects.requireNonNull(PemContent.of(pem)).getPrivateKey(password));
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw new BadInputException(
                    file
                            + (pem.contains("BEGIN ENCRYPTED")
                                    ? ": the key needs its password in " + PASSWORD_VARIABLE
                                    : ": the key cannot be read; convert it with: openssl pkcs8 -topk8 -nocrypt"),
                    e);
        }
    }

    private static Identity pkcs12(Path file, byte[] bytes, String password) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(new ByteArrayInputStream(bytes), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                Certificate[] chain = store.getCertificateChain(alias);
                if (chain != null && store.getKey(alias, password.toCharArray()) instanceof PrivateKey key) {
                    return assemble(
                            file,
                            Stream.of(chain).map(X509Certificate.class::cast).toList(),
                            key);
                }
            }
            throw new BadInputException(file + ": there is no private key in it; export it again with its key");
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    file
                            + (e.getCause() instanceof UnrecoverableKeyException
                                    ? ": it needs its password in " + PASSWORD_VARIABLE
                                    : ": this is no PKCS #12 file; if it is a certificate alone, name the key's file with --key"),
                    e);
        }
    }

    private static Identity assemble(Path file, List<X509Certificate> certificates, PrivateKey key) {
        if (!List.of("RSA", "EC").contains(key.getAlgorithm())) {
            throw new BadInputException(file + ": the key must be RSA or EC, not " + key.getAlgorithm());
        }
        Optional<X509Certificate> next =
                certificates.stream().filter(one -> belongs(key, one)).findFirst();
        if (next.isEmpty()) {
            throw new BadInputException(file + ": the key belongs to no certificate in it");
        }
        List<X509Certificate> chain = new ArrayList<>();
        while (next.isPresent()) {
            X509Certificate last = next.get();
            chain.add(last);
            next = certificates.stream()
                    .filter(one -> !chain.contains(one)
                            && one.getSubjectX500Principal().equals(last.getIssuerX500Principal()))
                    .findFirst();
        }
        return new Identity(key, List.copyOf(chain));
    }

    private static boolean belongs(PrivateKey key, X509Certificate certificate) {
        try {
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
