/** The bundle's `import()` of a package. It is a script of its own, because one from the code cache cannot import. */
export const importModule = (name: string): Promise<unknown> => import(/* webpackIgnore: true */ name);
