/** What {@code result.json} holds. Reports are drawn from these records alone; none holds a time or a host's path. */
package grade.result;
