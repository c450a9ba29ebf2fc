/** The bundler turns a Prolog file into its text. */
declare module "*.pl" {
  const text: string;
  export default text;
}
