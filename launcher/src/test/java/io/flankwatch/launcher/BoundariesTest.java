package io.flankwatch.launcher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each module may use. */
class BoundariesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.flankwatch");

    @ParameterizedTest
    @CsvSource({
        "core, ''",
        "events, ''",
        "files, core",
        "simulator, core",
        "vision, core",
        "collector, core events files simulator",
        "estimator, core events files",
        "api, core events files vision",
        "dashboard, ''"
    })
    void aModuleUsesOnlyThese(String module, String allowed) {
        String[] packages = Stream.of((module + " " + allowed).strip().split(" ", -1))
                .map(name -> "io.flankwatch." + name + "..")
                .toArray(String[]::new);
        DescribedPredicate<JavaClass> others = JavaClass.Predicates.resideInAPackage("io.flankwatch..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages));
        noClasses()
                .that()
                .resideInAPackage(packages[0])
                .should()
                .dependOnClassesThat(others)
                .check(PRODUCT);
    }

    @Test
    void theMathematicsHasNoFrameworkFilesOrClocks() {
        noClasses()
                .that()
                .resideInAPackage("io.flankwatch.core..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "io.flankwatch.core..",
                        "java.lang..",
                        "java.math",
                        "java.util..",
                        "java.nio",
                        "java.nio.charset",
                        "org.ejml..",
                        "org.hipparchus..",
                        "org.jspecify..",
                        "")
                .orShould()
                .accessTargetWhere(DescribedPredicate.describe(
                        "System, other than to copy an array",
                        access -> access.getTargetOwner().isEquivalentTo(System.class)
                                && !access.getName().equals("arraycopy")))
                .check(PRODUCT);
    }

    @Test
    void onlyTheApiUsesTheDatabase() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.flankwatch.api..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "jakarta.persistence..", "org.springframework.jdbc..")
                .check(PRODUCT);
    }

    @Test
    void commandsOnRecordedLivesNeedNoSpring() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.flankwatch.launcher.lives..",
                        "io.flankwatch.launcher.report..",
                        "io.flankwatch.launcher.vision..",
                        "io.flankwatch.files..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "org.apache.kafka..")
                .check(PRODUCT);
    }
}
