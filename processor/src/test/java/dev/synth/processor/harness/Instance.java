package dev.synth.processor.harness;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/** An object of a class that a test has compiled, used by reflection. */
public record Instance(Object target) {
  public static Instance of(ClassLoader loader, String className) throws Exception {
    Constructor<?> constructor = loader.loadClass(className).getDeclaredConstructor();
    constructor.setAccessible(true);
    return new Instance(constructor.newInstance());
  }

  /** Calls the method of that name, and throws what it throws. */
  public Object call(String name, Object... arguments) throws Exception {
    Method method =
        Arrays.stream(target.getClass().getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (Exception) e.getCause();
    }
  }

  public Instance monitor() throws IllegalAccessException {
    return new Instance(get("synth$monitor"));
  }

  public Object get(String name) throws IllegalAccessException {
    return field(target.getClass(), name).get(target);
  }

  public void set(String name, Object value) throws IllegalAccessException {
    field(target.getClass(), name).set(target, value);
  }

  private static Field field(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      assert type != Object.class : "no field " + name;
      return field(type.getSuperclass(), name);
    }
  }
}
