import { serve } from "./server.ts";

const { address } = await serve(Number(process.argv[2] ?? 8000));
console.log(`The playground is at ${address}`);
