/** Joins the stages: a submission goes in, and its result comes out. */
package grade.pipeline;
