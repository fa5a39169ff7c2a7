/** esbuild gives the text of such a file. */
declare module "*.sysr" {
  const text: string;
  export default text;
}
