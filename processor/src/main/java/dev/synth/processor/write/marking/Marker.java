package dev.synth.processor.write.marking;

import com.sun.source.tree.LineMap;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.Tripwire;
import dev.synth.agent.weave.Weaver;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.write.plan.WeavePlan;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Listens for the class files that javac writes, and marks those of {@code @Synthesize} classes.
 */
public final class Marker implements TaskListener {
  /** The newest release whose class files ASM can read. */
  public static final int NEWEST_JAVA = Opcodes.V26 - Opcodes.V17 + 17;

  private record Expected(
      UserClass user, String outermost, ClassMarker marker, Consumer<Problem> reporter) {}

  private final Elements elements;
  private final Filer filer;
  private final boolean weaves;
  private final List<Expected> expected = new ArrayList<>();

  /** After an error javac writes no more class files, though it still announces them. */
  private boolean hasFailed;

  /**
   * Starts to listen to the task.
   *
   * @param weaves whether to go on and weave each class, as the agent would
   */
  public Marker(JavacTask task, Filer filer, boolean weaves) {
    this.weaves = weaves;
    this.elements = task.getElements();
    this.filer = filer;
    task.addTaskListener(this);
  }

  /** Has a class marked once javac has written it. Problems go to the reporter at that time. */
  public void expect(TypeElement type, UserClass user, WeavePlan plan, Consumer<Problem> reporter) {
    expected.add(new Expected(user, outermost(type), new ClassMarker(user, plan), reporter));
  }

  @Override
  public void finished(TaskEvent event) {
    if (hasFailed || event.getKind() != TaskEvent.Kind.GENERATE || event.getTypeElement() == null) {
      return;
    }
    String outermost = outermost(event.getTypeElement());
    List<Expected> nest = expected.stream().filter(one -> one.outermost.equals(outermost)).toList();
    if (nest.isEmpty()) {
      return;
    }
    ClassFile file = new ClassFile(event);
    byte[] compiled;
    try {
      compiled = file.read();
    } catch (IOException e) {
      nest.forEach(one -> report(one, e, event));
      return;
    }
    for (Expected one : nest) {
      try {
        if (one.user.binaryName().equals(file.binaryName)) {
          mark(one, file, compiled);
        } else {
          one.marker.checkNestmate(compiled);
        }
      } catch (IOException | RuntimeException e) {
        report(one, e, event);
      }
    }
  }

  private void mark(Expected one, ClassFile file, byte[] compiled) throws IOException {
    if (StoredPlan.isIn(compiled)) {
      throw new IOException(file.name + " is left from an earlier build");
    }
    byte[] marked;
    try {
      marked = one.marker.mark(compiled);
    } catch (RuntimeException e) {
      file.write(Tripwire.disable(compiled, "it had errors when it was compiled"));
      throw e;
    }
    file.write(weaves ? Weaver.weaveMarked(marked) : marked);
  }

  private void report(Expected one, Exception failure, TaskEvent event) {
    hasFailed = true;
    if (failure instanceof Refusal refusal) {
      refusal.problems().forEach(problem -> one.reporter.accept(onItsLine(problem, event)));
    } else if (failure instanceof IOException) {
      String message =
          "cannot rewrite the class file ("
              + failure
              + "). Compile into a folder, with -d. If an IDE is compiling, have it delegate the"
              + " build to Maven or Gradle";
      one.reporter.accept(Problem.error(Tag.UNSUPPORTED, one.user.position(), message));
    } else {
      String message = "marking the class file failed: " + failure;
      one.reporter.accept(Problem.error(Tag.INTERNAL, one.user.position(), message));
    }
  }

  /** Gives a problem that was found in bytecode the offset of the first word on its line. */
  private static Problem onItsLine(Problem problem, TaskEvent event) {
    LineMap lines = event.getCompilationUnit().getLineMap();
    int line = problem.position().line();
    if (lines == null || lines.getLineNumber(problem.position().offset()) == line) {
      return problem;
    }
    int offset = (int) lines.getStartPosition(line);
    try {
      CharSequence source = event.getSourceFile().getCharContent(true);
      while (offset < source.length() && Character.isWhitespace(source.charAt(offset))) {
        offset++;
      }
    } catch (IOException ignored) {
      // The start of the line will do.
    }
    return new Problem(
        problem.tag(), problem.isError(), new Position(offset, line), problem.message());
  }

  private String outermost(TypeElement type) {
    Element top = type;
    while (top.getEnclosingElement() != null
        && !(top.getEnclosingElement() instanceof PackageElement)) {
      top = top.getEnclosingElement();
    }
    return top instanceof TypeElement named ? elements.getBinaryName(named).toString() : "";
  }

  /** The file that javac has just written. */
  private final class ClassFile {
    private final TaskEvent event;
    private final String binaryName;
    private String packageName;
    private final String name;

    /** Where it was read from, unless the build tool keeps it in memory. */
    private @Nullable Path onDisk;

    ClassFile(TaskEvent event) {
      this.event = event;
      binaryName = elements.getBinaryName(event.getTypeElement()).toString();
      int dot = binaryName.lastIndexOf('.');
      packageName = binaryName.substring(0, Math.max(dot, 0));
      name = binaryName.substring(dot + 1) + ".class";
    }

    /** Without -d, the filer looks in the working folder but javac writes beside the source. */
    byte[] read() throws IOException {
      URI source = event.getSourceFile().toUri();
      Path sibling =
          "file".equals(source.getScheme()) ? Path.of(source).resolveSibling(name) : null;
      long siblingTime = sibling == null ? 0 : sibling.toFile().lastModified();
      try {
        FileObject output = output();
        if (output.getLastModified() == 0 || output.getLastModified() >= siblingTime) {
          try (InputStream in = output.openInputStream()) {
            byte[] bytes = in.readAllBytes();
            onDisk = holding(bytes, output.toUri());
            return bytes;
          }
        }
      } catch (IOException e) {
        if (siblingTime == 0) {
          throw e;
        }
      }
      onDisk = Objects.requireNonNull(sibling);
      return Files.readAllBytes(onDisk);
    }

    private static @Nullable Path holding(byte[] bytes, URI uri) throws IOException {
      Path path = "file".equals(uri.getScheme()) ? Path.of(uri) : null;
      return path != null && Files.exists(path) && Arrays.equals(Files.readAllBytes(path), bytes)
          ? path
          : null;
    }

    /** The filer takes a module's name only where one javac compiles several modules. */
    private FileObject output() throws IOException {
      ModuleElement module = elements.getModuleOf(event.getTypeElement());
      if (module != null && !module.isUnnamed()) {
        try {
          String qualified = module.getQualifiedName() + "/" + packageName;
          FileObject output = filer.getResource(StandardLocation.CLASS_OUTPUT, qualified, name);
          packageName = qualified;
          return output;
        } catch (FilerException ignored) {
          // There is only the one.
        }
      }
      return filer.getResource(StandardLocation.CLASS_OUTPUT, packageName, name);
    }

    /** Past the filer where possible, since javac 25 warns of a file that it sees written twice. */
    void write(byte[] bytes) throws IOException {
      try (OutputStream out =
          onDisk != null
              ? Files.newOutputStream(onDisk)
              : filer
                  .createResource(
                      StandardLocation.CLASS_OUTPUT, packageName, name, event.getTypeElement())
                  .openOutputStream()) {
        out.write(bytes);
      }
    }
  }
}
