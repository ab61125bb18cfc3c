import { serve } from "../../threads/serve.js";
import { tasks } from "./tasks.js";

serve(tasks);
