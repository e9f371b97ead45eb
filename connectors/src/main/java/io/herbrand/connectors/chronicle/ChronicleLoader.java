package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Loads Chronicle Map, once this JVM is known to have what it needs.
 *
 * <p>A Chronicle on the class path is used as it is, because two copies in one JVM could not lock
 * the same file. Otherwise the copy in the driver's jar is. That one cannot be renamed like the
 * other libraries, as map files hold the names of its classes. So it lies in a folder where only a
 * class loader of its own looks.
 */
final class ChronicleLoader {
  private static final String BUNDLE = "io/herbrand/shaded/chronicle/";
  private static final String MAP_CLASS = "net/openhft/chronicle/map/ChronicleMap.class";
  private static final String ADAPTER = "io.herbrand.connectors.chronicle.ChronicleLibrary";
  private static final List<String> ADAPTER_CLASSES =
      List.of(ADAPTER, "io.herbrand.connectors.chronicle.ChronicleTextMap");
  private static final String COMPILER = "jdk.compiler";
  private static final List<String> OPENS =
      List.of(
          "java.base/java.io",
          "java.base/java.lang",
          "java.base/java.lang.reflect",
          "java.base/jdk.internal.ref",
          "java.base/sun.nio.ch",
          COMPILER + "/com.sun.tools.javac.file");

  private static TextMap.@Nullable Library library;

  private ChronicleLoader() {}

  static synchronized TextMap.Library library() {
    if (library == null) {
      library = load();
    }
    return library;
  }

  private static TextMap.Library load() {
    if (ModuleLayer.boot().findModule(COMPILER).isEmpty()) {
      throw unavailable("this Java has no compiler");
    }
    ClassLoader loader = findLoader();
    if (!OPENS.stream().allMatch(name -> isOpen(name, loader.getUnnamedModule()))) {
      throw unavailable("this JVM was started without the flags for them");
    }
    // Chronicle reads these as its classes load.
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    try {
      Class<? extends TextMap.Library> adapter =
          loader.loadClass(ADAPTER).asSubclass(TextMap.Library.class);
      return loader instanceof BundleLoader bundle
          ? adapter.getConstructor(URL.class).newInstance(bundle.getURLs()[0])
          : adapter.getConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw unavailable(Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException | LinkageError e) {
      throw unavailable(e);
    }
  }

  private static ClassLoader findLoader() {
    ClassLoader own = ChronicleLoader.class.getClassLoader();
    if (own.getResource(MAP_CLASS) != null) {
      return own;
    }
    URL bundle = own.getResource(BUNDLE);
    if (bundle == null) {
      throw unavailable("Chronicle Map is not on the class path");
    }
    return new BundleLoader(bundle, own);
  }

  private static boolean isOpen(String moduleAndPackage, Module reader) {
    String[] names = moduleAndPackage.split("/");
    Optional<Module> module = ModuleLayer.boot().findModule(names[0]);
    return module.isPresent() && module.get().isOpen(names[1], reader);
  }

  static HerbrandException unavailable(Throwable cause) {
    return unavailable("Chronicle Map does not run here (" + cause + ")");
  }

  private static HerbrandException unavailable(String reason) {
    String flags =
        OPENS.stream()
            .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
            .collect(Collectors.joining(" "));
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED, "shared tables are not available: " + reason)
        .withHint(
            "they need a full JDK, herbrand-jdbc.jar or net.openhft:chronicle-map:2026.1"
                + " on the class path, and the JVM flags "
                + flags);
  }

  /** Sees the JDK, the bundle and Herbrand, and no other library of the application. */
  private static final class BundleLoader extends URLClassLoader {
    private final ClassLoader herbrand;

    BundleLoader(URL bundle, ClassLoader herbrand) {
      super(new URL[] {bundle}, ClassLoader.getPlatformClassLoader());
      this.herbrand = herbrand;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (ADAPTER_CLASSES.contains(name)) {
        return defineAgain(name);
      }
      return name.startsWith("io.herbrand.") ? herbrand.loadClass(name) : super.findClass(name);
    }

    /** A class finds Chronicle through the loader that defined it. */
    private Class<?> defineAgain(String name) throws ClassNotFoundException {
      try (InputStream in = herbrand.getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
