package dev.synth.processor;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layers of the runtime, the agent and the processor. */
class ArchitectureTest {
  private static final String ENTRY = "dev.synth.processor";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/shaded/"))
          .importPackages("dev.synth");

  private static void only(DescribedPredicate<JavaClass> users, String... packages) {
    noClasses()
        .that(resideInAnyPackage(ENTRY + "..").and(not(users)))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CLASSES);
  }

  @Test
  void onlyTheEntryTheHostTheReaderAndTheListenerKnowJavac() {
    DescribedPredicate<JavaClass> users =
        resideInAnyPackage(ENTRY, ENTRY + ".host", ENTRY + ".read.source..")
            .or(nameStartingWith(ENTRY + ".write.marking.Marker"));

    only(users, "com.sun..", "javax.annotation.processing", "javax.tools");
    // JavaPoet takes its modifiers from this package.
    only(users.or(resideInAnyPackage(ENTRY + ".write.codegen..")), "javax.lang.model..");
  }

  @Test
  void onlyCodegenKnowsJavaPoet() {
    only(resideInAnyPackage(ENTRY + ".write.codegen.."), "..javapoet..");
  }

  @Test
  void onlyMarkingKnowsBytecode() {
    only(
        resideInAnyPackage(ENTRY + ".write.marking.."),
        "..asm..",
        "..bytebuddy..",
        "dev.synth.agent..");
  }

  @Test
  void theCheckerSharesNothingWithSynthesis() {
    noClasses()
        .that()
        .resideInAnyPackage(ENTRY + ".tableau.check", ENTRY + ".induction.audit")
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAnyPackage(ENTRY + ".tableau.synthesis", ENTRY + ".induction.search..")
        .check(CLASSES);
  }

  @Test
  void stagesMeetOnlyInTheModel() {
    for (String stage : List.of("read", "tableau", "induction", "write")) {
      String own = ENTRY + "." + stage + "..";
      only(resideInAnyPackage(own, ENTRY, ENTRY + ".pipeline", ENTRY + ".report.."), own);
    }
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theRuntimeNeedsTheJdkAlone() {
    // JSpecify's annotations need not be present at run time.
    classes()
        .that()
        .resideInAnyPackage("dev.synth", "dev.synth.internal")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.synth", "dev.synth.internal", "java..", "jdk.jfr", "org.jspecify..")
        .check(CLASSES);
  }
}
