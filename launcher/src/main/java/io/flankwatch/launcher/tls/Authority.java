package io.flankwatch.launcher.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A system's own certificate authority. Clients trust it once, and the server's certificate can then change freely. */
public record Authority(Identity identity) {
    private static final Duration OWN_LIFE = Duration.ofDays(30 * 365);
    /** Apple's browsers refuse a server's certificate that lasts more than 825 days, whoever has signed it. */
    private static final Duration SERVER_LIFE = Duration.ofDays(820);
    /** The clock of a computer at a machine may be slow. */
    private static final Duration SLACK = Duration.ofDays(2);

    private static final SecureRandom RANDOM = new SecureRandom();

    public static Authority create(Instant now) {
        try {
            KeyPair keys = newKeys();
            // A browser cannot tell two authorities of one name apart.
            X500Principal name = new X500Principal(
                    "CN=Flankwatch authority " + HexFormat.of().toHexDigits(RANDOM.nextInt()));
            X509v3CertificateBuilder draft = draft(name, name, keys, now, OWN_LIFE)
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign));
            return new Authority(new Identity(keys.getPrivate(), List.of(sign(draft, keys.getPrivate()))));
        } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A server's identity under these host names and addresses. */
    public Identity issue(List<String> hosts, Instant now) {
        GeneralName[] names = hosts.stream()
                .map(host ->
                        new GeneralName(IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
                .toArray(GeneralName[]::new);
        X509Certificate own = identity.certificate();
        try {
            KeyPair keys = newKeys();
            X509v3CertificateBuilder draft = draft(
                            own.getSubjectX500Principal(), new X500Principal("CN=Flankwatch"), keys, now, SERVER_LIFE)
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                    .addExtension(
                            Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
                    .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
                    .addExtension(
                            Extension.authorityKeyIdentifier,
                            false,
                            new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(own.getPublicKey()));
            return new Identity(keys.getPrivate(), List.of(sign(draft, identity.key()), own));
        } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether an identity is its own, names just these hosts, and has half its life left. */
    public boolean stillServes(Identity server, List<String> hosts, Instant now) {
        return server.chain().contains(identity.certificate())
                && hosts.stream().allMatch(server::covers)
                && server.names().size() == hosts.size()
                && server.certificate().getNotBefore().toInstant().isBefore(now)
                && server.end().isAfter(now.plus(SERVER_LIFE.dividedBy(2)));
    }

    private static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    private static X509v3CertificateBuilder draft(
            X500Principal issuer, X500Principal subject, KeyPair keys, Instant now, Duration life)
            throws GeneralSecurityException, IOException {
        return new JcaX509v3CertificateBuilder(
                        issuer,
                        new BigInteger(127, RANDOM),
                        Date.from(now.minus(SLACK)),
                        Date.from(now.plus(life)),
                        subject,
                        keys.getPublic())
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(keys.getPublic()));
    }

    private static X509Certificate sign(X509v3CertificateBuilder draft, PrivateKey key)
            throws GeneralSecurityException, OperatorCreationException {
        return new JcaX509CertificateConverter()
                .getCertificate(draft.build(new JcaContentSignerBuilder("SHA256withECDSA").build(key)));
    }
}
