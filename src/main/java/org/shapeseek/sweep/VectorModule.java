package org.shapeseek.sweep;

/**
 * Loads the Vector API. Naming it on the JVM's command line prints a warning that no flag silences, so the runnable jar
 * asks for an export instead, and loads the module here. This is the project's one use of a JDK internal.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Whether the module is there, or could be loaded. */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }
}
