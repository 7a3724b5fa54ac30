package io.flankwatch.collector.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.files.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Period;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A folder with the collector's own certificate, and those of the servers that it trusts. A server is trusted only if
 * its very certificate lies in {@code trusted}; that of any other is put in {@code rejected} for a person to look at.
 */
final class Certificates implements CertificateValidator {
    private static final int MOST_REJECTED = 20;

    private final Path folder;

    record Identity(X509Certificate certificate, KeyPair keys) {}

    Certificates(Path folder) {
        this.folder = folder;
    }

    Path ownCertificate() {
        return folder.resolve("collector.der");
    }

    /** Made on first use. */
    Identity identity(String applicationUri) throws IOException {
        Path key = folder.resolve("collector.key");
        synchronized (Certificates.class) {
            try {
                if (!Files.exists(ownCertificate())) {
                    create(key, applicationUri);
                }
                X509Certificate certificate = read(Files.readAllBytes(ownCertificate()));
                PrivateKey secret = KeyFactory.getInstance("RSA")
                        .generatePrivate(new PKCS8EncodedKeySpec(der(Files.readAllBytes(key))));
                return new Identity(certificate, new KeyPair(certificate.getPublicKey(), secret));
            } catch (GeneralSecurityException e) {
                throw new IOException(
                        folder
                                + ": collector.der and collector.key must be a certificate and an RSA key in PKCS #8 without a password, as DER or PEM",
                        e);
            } catch (IOException e) {
                throw TextFile.unusable(folder, e);
            }
        }
    }

    private static byte[] der(byte[] key) throws GeneralSecurityException {
        Matcher pem = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)").matcher(new String(key, UTF_8));
        try {
            return pem.find() ? Base64.getMimeDecoder().decode(pem.group(1)) : key;
        } catch (IllegalArgumentException e) {
            throw new GeneralSecurityException(e);
        }
    }

    private void create(Path key, String applicationUri) throws IOException, GeneralSecurityException {
        KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
        X509Certificate certificate;
        try {
            certificate = new SelfSignedCertificateBuilder(keys)
                    .setCommonName("Flankwatch collector")
                    .setOrganization("Flankwatch")
                    .setApplicationUri(applicationUri)
                    .addDnsName("localhost")
                    .setValidityPeriod(Period.ofYears(20))
                    .build();
        } catch (Exception e) {
            throw new GeneralSecurityException(e);
        }
        Files.createDirectories(folder);
        Files.deleteIfExists(key);
        if (key.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(key, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.write(key, keys.getPrivate().getEncoded());
        // The certificate comes last and whole, since it is the sign that both exist.
        Files.move(
                Files.write(folder.resolve("collector.new"), certificate.getEncoded()),
                ownCertificate(),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns if the server is trusted, and otherwise says how to trust it. */
    void requireTrusted(byte[] offered) throws IOException {
        try {
            X509Certificate server = read(offered);
            if (isTrusted(server)) {
                return;
            }
            String thumbprint =
                    HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(server.getEncoded()));
            Path rejected = Files.createDirectories(folder.resolve("rejected"));
            if (list(rejected).size() < MOST_REJECTED) {
                Files.write(rejected.resolve(thumbprint + ".der"), server.getEncoded());
            }
            throw new IOException("the server is not trusted yet; if its thumbprint is " + thumbprint
                    + ", move that file from " + rejected + " to " + folder.resolve("trusted"));
        } catch (GeneralSecurityException e) {
            throw new IOException("the server's certificate cannot be read", e);
        }
    }

    private boolean isTrusted(X509Certificate server) throws IOException {
        for (Path file : list(Files.createDirectories(folder.resolve("trusted")))) {
            try {
                if (read(Files.readAllBytes(file)).equals(server)) {
                    return true;
                }
            } catch (CertificateException notOne) {
                // A note beside the certificates does no harm.
            }
        }
        return false;
    }

    @Override
    public void validateCertificateChain(
            List<X509Certificate> chain, @Nullable String applicationUri, String @Nullable [] hosts)
            throws UaException {
        try {
            if (chain.isEmpty() || !isTrusted(chain.get(0))) {
                throw new UaException(StatusCodes.Bad_CertificateUntrusted);
            }
        } catch (IOException e) {
            throw new UaException(StatusCodes.Bad_CertificateUntrusted, e);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static X509Certificate read(byte[] bytes) throws CertificateException {
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(bytes));
    }
}
