package org.doseledger.formats;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists what a program can use of the engine and of this module: a line a class, and under it a line a member. */
final class PublicSurface {
    private static final String ROOT = "org.doseledger.";

    private PublicSurface() {}

    /** Every public class in these folders of classes. */
    static List<String> of(List<Path> folders) throws IOException, ClassNotFoundException {
        List<String> lines = new ArrayList<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(each -> each.toString().endsWith(".class"))
                        .sorted()
                        .toList()) {
                    String name = folder.relativize(file)
                            .toString()
                            .replace(".class", "")
                            .replace('/', '.')
                            .substring(ROOT.length());
                    Class<?> type = load(name);
                    if (isPublic(type)) {
                        lines.add(name);
                        members(type).forEach(member -> lines.add(" " + member));
                    }
                }
            }
        }
        return lines;
    }

    static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(ROOT + name, false, PublicSurface.class.getClassLoader());
    }

    /** Inherited ones too. A program that implements an interface depends on what it has to implement, so that is a line as well. */
    static List<String> members(Class<?> type) {
        if (!isPublic(type)) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of("public"));
        Stream.of(type.getInterfaces())
                .filter(PublicSurface::isPublic)
                .forEach(other -> lines.add("is " + brief(other)));
        Stream.of(type.getConstructors()).forEach(constructor -> lines.add("new" + parameters(constructor)));
        Stream.of(type.getFields())
                .filter(PublicSurface::isOurs)
                .forEach(field -> lines.add(name(field) + " " + brief(field.getGenericType())));
        Stream.of(type.getMethods())
                .filter(method -> isOurs(method)
                        && !method.isSynthetic()
                        && !Set.of("equals", "hashCode", "toString").contains(method.getName()))
                .forEach(method ->
                        lines.add(name(method) + parameters(method) + " " + brief(method.getGenericReturnType())));
        if (type.isInterface() && !type.isSealed()) {
            lines.add("needs "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Member::getName)
                            .sorted()
                            .toList());
        }
        return lines.stream().distinct().sorted().toList();
    }

    private static boolean isPublic(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
    }

    private static boolean isOurs(Member member) {
        return member.getDeclaringClass().getName().startsWith(ROOT);
    }

    private static String name(Member member) {
        return (Modifier.isStatic(member.getModifiers()) ? "static " : "") + member.getName();
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                        .map(PublicSurface::brief)
                        .collect(Collectors.joining(", ", "(", ")"))
                + Stream.of(executable.getExceptionTypes())
                        .map(thrown -> " throws " + brief(thrown))
                        .collect(Collectors.joining());
    }

    private static String brief(Type type) {
        return type.getTypeName().replace(ROOT, "").replaceAll("java\\.(lang|util|time)\\.", "");
    }
}
