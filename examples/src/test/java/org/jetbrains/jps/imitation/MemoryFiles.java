package org.jetbrains.jps.imitation;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/**
 * As JPS's file manager: each request for a class file gets a new one in memory, which it does not
 * remember. The two names that Synth relies on are the real ones.
 */
final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {
  interface Context {
    void consumeOutputFile(Output file);
  }

  private final Context myContext;

  MemoryFiles(JavaFileManager files, Context context) {
    super(files);
    myContext = context;
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String name, JavaFileObject.Kind kind, FileObject sibling)
      throws IOException {
    JavaFileObject file = super.getJavaFileForOutput(location, name, kind, sibling);
    return kind == JavaFileObject.Kind.CLASS ? new Output(file.toUri(), myContext) : file;
  }

  /** Goes to the context each time that it has been written. */
  static final class Output extends SimpleJavaFileObject {
    private final Context context;
    private byte[] content = new byte[0];

    Output(URI uri, Context context) {
      super(uri, Kind.CLASS);
      this.context = context;
    }

    byte[] content() {
      return content;
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(content);
    }

    @Override
    public OutputStream openOutputStream() {
      return new ByteArrayOutputStream() {
        @Override
        public void close() {
          content = toByteArray();
          context.consumeOutputFile(Output.this);
        }
      };
    }
  }
}
