export * from 'ol-cartograph';
export * from 'ol-cartograph/algorithms';
export * from 'ol-cartograph/formats';
