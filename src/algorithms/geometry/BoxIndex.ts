// The one import of flatbush, so that the page and the worker can share one copy of it.
export {default as BoxIndex} from 'flatbush';
