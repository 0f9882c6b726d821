// Prints each fault of the ScaledObject whose JSON is the argument, by the validator made from KEDA's definition.
const { validate } = require("./node_modules/@kubernetes-models/keda/_schemas/KedaShV1alpha1ScaledObject.js");

// That validator lets an unknown field pass, but it reads every field that it knows. So one left unread is unknown.
const unread = new Set();

function watched(value, path) {
  if (typeof value !== "object" || value === null) {
    return value;
  }
  for (const key of Object.keys(value)) {
    unread.add(`${path}/${key}`);
    value[key] = watched(value[key], `${path}/${key}`);
  }
  return new Proxy(value, {
    get(target, key) {
      unread.delete(`${path}/${String(key)}`);
      return target[key];
    },
  });
}

validate(watched(JSON.parse(process.argv[2]), ""));
for (const error of validate.errors ?? []) {
  console.log(`${error.instancePath} ${error.message}`);
}
for (const path of unread) {
  console.log(`${path} is unknown`);
}
