package io.scsk;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top. A package may use only those in the rows below its own. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("api", "worker"),
            List.of("queue"),
            List.of("format", "generator"),
            List.of("job"),
            List.of("solver"),
            List.of("problem"));

    private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

    private static String tree(String name) {
        return "io.scsk." + name + "..";
    }

    @Test
    void importsPointDown() {
        List<String> notBelow = new ArrayList<>();
        for (List<String> layer : LAYERS) {
            notBelow.addAll(layer);
            for (String name : layer) {
                String[] forbidden = notBelow.stream()
                        .filter(other -> !other.equals(name))
                        .map(ArchitectureTest::tree)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(tree(name))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .check(SOURCE);
            }
        }
        classes()
                .should()
                .resideInAnyPackage(
                        notBelow.stream().map(ArchitectureTest::tree).toArray(String[]::new))
                .check(SOURCE);
    }

    @Test
    void theSolverIsPlainJava() {
        classes()
                .that()
                .resideInAnyPackage(tree("solver"), tree("problem"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(tree("solver"), tree("problem"), "java..", "org.jspecify..")
                .check(SOURCE);
    }

    @Test
    void theSolversPartsAreInternalAndFreeOfCycles() {
        noClasses()
                .that()
                .resideOutsideOfPackage(tree("solver"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.scsk.solver.*..")
                .check(SOURCE);
        slices().matching("io.scsk.solver.(*)..").should().beFreeOfCycles().check(SOURCE);
    }
}
