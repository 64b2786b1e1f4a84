package org.shapeseek.cli.handover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder with a user's sockets, one for each resident. Only that user may enter it. */
public final class SocketFolder {
    private static final String SUFFIX = ".sock";

    /** Linux allows a socket's path 107 bytes, and a socket's name takes up to 22 of them. */
    private static final int MAX_PATH_BYTES = 80;

    private static final int TYPE_BITS = 0170000;
    private static final int DIRECTORY = 0040000;
    private static final int SOCKET = 0140000;

    private final Path path;

    public SocketFolder(Path path) {
        this.path = path;
    }

    /** The folder in XDG_RUNTIME_DIR, or in the temporary folder if that is missing, too long or another user's. */
    public static SocketFolder usual() throws IOException {
        String runtime = System.getenv("XDG_RUNTIME_DIR");
        if (runtime != null && runtime.startsWith("/")) {
            Path parent = Path.of(runtime);
            Path folder = parent.resolve("shapeseek");
            if (isShort(folder) && Files.isDirectory(parent) && isOwn(Files.getAttribute(parent, "unix:uid"))) {
                return new SocketFolder(folder);
            }
        }
        String name = "shapeseek-resident-".concat(ProcessIdentity.userId());
        return new SocketFolder(
                Path.of(System.getProperty("java.io.tmpdir"), name).toAbsolutePath());
    }

    private static boolean isShort(Path folder) {
        return folder.toString().getBytes(UTF_8).length <= MAX_PATH_BYTES;
    }

    private static boolean isOwn(@Nullable Object userId) throws IOException {
        return userId instanceof Integer id && Integer.toUnsignedString(id).equals(ProcessIdentity.userId());
    }

    boolean exists() {
        return Files.exists(path, NOFOLLOW_LINKS);
    }

    public void create() throws IOException {
        if (!isShort(path)) {
            throw new UnusableSocketException("the path " + path + " is too long for a socket; set XDG_RUNTIME_DIR");
        }
        try {
            Files.createDirectory(
                    path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException _) {
            // It is checked before each use.
        } catch (IOException e) {
            throw new UnusableSocketException("the folder " + path + " cannot be made; set XDG_RUNTIME_DIR");
        }
    }

    /** Where the resident for processes of this identity listens. It compares the whole identity, so a weak hash will do. */
    public Path socket(String identity) throws IOException {
        requirePrivate(path, DIRECTORY, "folder");
        long hash = 0;
        for (byte next : identity.getBytes(UTF_8)) {
            hash = (hash ^ next) * 0x100000001b3L;
        }
        return path.resolve(Long.toHexString(hash).concat(SUFFIX));
    }

    List<Path> sockets() throws IOException {
        List<Path> sockets = new ArrayList<>();
        if (exists()) {
            requirePrivate(path, DIRECTORY, "folder");
            try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "*" + SUFFIX)) {
                files.forEach(sockets::add);
            }
        }
        Collections.sort(sockets);
        return sockets;
    }

    /** Returns the socket's owner, who is this process's user. */
    static UserPrincipal requirePrivateSocket(Path socket) throws IOException {
        requirePrivate(socket, SOCKET, "socket");
        return Files.getOwner(socket, NOFOLLOW_LINKS);
    }

    private static void requirePrivate(Path file, int type, String kind) throws IOException {
        Map<String, Object> attributes = Files.readAttributes(file, "unix:mode,uid", NOFOLLOW_LINKS);
        int mode = (Integer) requireNonNull(attributes.get("mode"));
        if ((mode & TYPE_BITS) != type) {
            throw new UnusableSocketException(file + " is a link, or no " + kind + "; remove it");
        } else if (!isOwn(attributes.get("uid"))) {
            throw new UnusableSocketException(
                    file + " belongs to another user; set XDG_RUNTIME_DIR to a folder of yours");
        } else if ((mode & 0077) != 0) {
            throw new UnusableSocketException(
                    file + " is open to other users, with mode " + Integer.toOctalString(mode & 0777) + "; remove it");
        }
    }
}
